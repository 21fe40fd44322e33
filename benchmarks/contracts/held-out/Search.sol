// SPDX-License-Identifier: MIT
pragma solidity >=0.8.4;

contract Search {
    function find(uint[] memory a, uint x) public pure returns (uint i) {
        while (i < a.length && a[i] != x) i++;
        assert(i <= a.length);
        assert(i < a.length); // fails
    }
    function countZeros(uint[] memory a) public pure returns (uint zeros) {
        for (uint i = 0; i < a.length; i++)
            if (a[i] == 0) zeros++;
        assert(zeros <= a.length);
    }
}
