// SPDX-License-Identifier: MIT
pragma solidity >=0.8.4;

contract Piggy {
    uint saved;
    uint deposits;

    function save() public payable { require(msg.value > 0); saved += msg.value; deposits++; }
    function audit() public view {
        assert(address(this).balance >= saved);
        assert(saved >= deposits);
        assert(address(this).balance == saved); // fails
    }
}
