// SPDX-License-Identifier: MIT
pragma solidity >=0.8.4;

contract Ballot {
    mapping(address => bool) voted;
    uint yes;
    uint no;
    uint turnout;

    function vote(bool inFavour) public {
        require(!voted[msg.sender] && turnout < 1e9);
        voted[msg.sender] = true;
        if (inFavour) yes++; else no++;
        turnout++;
        assert(voted[msg.sender]);
    }
    function audit() public view {
        assert(yes + no == turnout);
        assert(yes >= no); // fails
    }
}
