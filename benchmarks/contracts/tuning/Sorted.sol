// SPDX-License-Identifier: MIT
pragma solidity >=0.8.4;

// Its claims hold, but need quantifiers, squares or bits.
contract Sorted {
    uint[] items;

    function append(uint x) public {
        require(items.length == 0 || items[items.length - 1] <= x);
        items.push(x);
    }
    function audit(uint i, uint k) public view {
        require(i < k && k < items.length);
        assert(items[i] <= items[k]);
    }
    function gauss(uint n) public pure returns (uint sum) {
        require(n < 1000);
        for (uint i = 1; i <= n; i++) sum += i;
        assert(2 * sum == n * (n + 1));
    }
    function mask(uint x, uint y) public pure { assert(x & y <= x); }
}
