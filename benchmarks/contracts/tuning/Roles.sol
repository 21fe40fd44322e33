// SPDX-License-Identifier: MIT
pragma solidity >=0.8.4;

abstract contract Owned {
    address owner;
    constructor() { require(msg.sender != address(0)); owner = msg.sender; }
    modifier onlyOwner() { require(msg.sender == owner); _; }
    function handOver(address to) public onlyOwner { require(to != address(0)); owner = to; }
}

abstract contract Pausable is Owned {
    bool paused;
    function pause(bool on) public onlyOwner { paused = on; }
}

contract Roles is Pausable {
    uint price = 5;
    function setPrice(uint p) public onlyOwner { require(paused && p > 0); price = p; }
    function audit() public view {
        assert(owner != address(0));
        assert(price > 0);
        assert(price == 5); // fails
    }
}
