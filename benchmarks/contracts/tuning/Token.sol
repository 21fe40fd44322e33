// SPDX-License-Identifier: MIT
pragma solidity >=0.8.4;

contract Token {
    mapping(address => uint) balance;
    mapping(address => mapping(address => uint)) allowed;
    uint supply;
    address minter = msg.sender;

    function mint(address to, uint n) public {
        require(msg.sender == minter && n <= 1e24 && supply + n <= 1e27);
        balance[to] += n;
        supply += n;
        assert(supply <= 1e27);
    }
    function approve(address spender, uint n) public {
        allowed[msg.sender][spender] = n;
        assert(allowed[msg.sender][spender] == n);
    }
    function transferFrom(address from, address to, uint n) public {
        require(allowed[from][msg.sender] >= n && balance[from] >= n);
        uint had = balance[from];
        allowed[from][msg.sender] -= n;
        balance[from] -= n;
        balance[to] += n;
        assert(from == to || balance[from] == had - n);
        assert(balance[from] == had - n); // fails
    }
}
