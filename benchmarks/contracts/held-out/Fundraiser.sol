// SPDX-License-Identifier: MIT
pragma solidity >=0.8.4;

contract Fundraiser {
    mapping(address => uint) pledged;
    uint raised;
    uint immutable goal;
    bool closed;
    bool success;

    constructor(uint g) { require(g > 0); goal = g; }
    function pledge() public payable { require(!closed); pledged[msg.sender] += msg.value; raised += msg.value; }
    function close() public { require(!closed); closed = true; success = raised >= goal; }
    function withdraw() public {
        require(closed && !success);
        uint due = pledged[msg.sender];
        pledged[msg.sender] = 0;
        payable(msg.sender).transfer(due);
        assert(raised < goal);
    }
    function audit() public view { assert(!success || raised > 0); assert(!success); } // the second fails
}
