// SPDX-License-Identifier: MIT
pragma solidity >=0.8.4;

// Its claims hold, but need products of variables, or a sum over a mapping.
contract Pool {
    uint a = 1000;
    uint b = 1000;
    uint total;
    mapping(address => uint) shares;

    function swap(uint n) public {
        require(n > 0 && n < 1e18 && a < 1e30);
        uint product = a * b;
        b -= b * n / (a + n);
        a += n;
        assert(a * b >= product);
    }
    function join(uint n) public { require(n < 1e18 && total < 1e30); shares[msg.sender] += n; total += n; }
    function leave() public {
        assert(shares[msg.sender] <= total);
        total -= shares[msg.sender];
        shares[msg.sender] = 0;
    }
}
