// SPDX-License-Identifier: MIT
pragma solidity >=0.8.4;

contract Arithmetic {
    function mean(uint a, uint b) public pure returns (uint m) {
        require(a <= b);
        m = a + (b - a) / 2;
        assert(a <= m && m <= b);
    }
    function magnitude(int x) public pure returns (int y) {
        require(x > type(int).min);
        y = x < 0 ? -x : x;
        assert(y >= 0);
        assert(y > 0); // fails
    }
    function wrap(uint8 x) public pure { unchecked { assert(x + 1 > x); } } // fails
    function percent(uint x) public pure { require(x < 1e30); assert(x * 3 / 100 <= x); }
    function ratio(uint a, uint b) public pure returns (uint) { return a / b; } // fails
}
