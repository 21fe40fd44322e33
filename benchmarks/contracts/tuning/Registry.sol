// SPDX-License-Identifier: MIT
pragma solidity >=0.8.4;

contract Registry {
    struct Entry { address owner; uint since; bool live; }
    mapping(uint => Entry) entries;
    uint next = 1;

    function add() public returns (uint id) {
        id = next++;
        entries[id] = Entry(msg.sender, block.number, true);
        assert(entries[id].live && id > 0);
    }
    function remove(uint id) public {
        require(entries[id].owner == msg.sender);
        delete entries[id];
        assert(!entries[id].live);
        assert(id != 1); // fails
    }
    function audit() public view { assert(!entries[0].live); }
}
