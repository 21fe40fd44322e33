// SPDX-License-Identifier: MIT
pragma solidity >=0.8.4;

contract Collectible {
    mapping(uint => address) ownerOf;
    mapping(uint => address) approved;
    uint minted;

    function mint() public { require(minted < 10000); ownerOf[minted] = msg.sender; minted++; }
    function approve(uint id, address to) public { require(ownerOf[id] == msg.sender); approved[id] = to; }
    function move(uint id, address to) public {
        address from = ownerOf[id];
        require(id < minted && to != address(0) && (msg.sender == from || msg.sender == approved[id]));
        ownerOf[id] = to;
        delete approved[id];
        assert(ownerOf[id] != address(0));
        assert(id < 10000);
        assert(msg.sender == from); // fails
    }
}
