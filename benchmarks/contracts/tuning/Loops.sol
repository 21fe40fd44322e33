// SPDX-License-Identifier: MIT
pragma solidity >=0.8.4;

contract Loops {
    function double(uint n) public pure returns (uint sum) {
        require(n < 1000);
        for (uint i = 0; i < n; i++) sum += 2;
        assert(sum == 2 * n);
    }
    function drain(uint n) public pure {
        uint left = n;
        while (left > 0) left--;
        assert(left == 0);
    }
    function three() public pure {
        uint x;
        do { x++; } while (x < 3);
        assert(x == 3);
        assert(x == 4); // fails
    }
}
