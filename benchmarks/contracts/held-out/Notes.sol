// SPDX-License-Identifier: MIT
pragma solidity >=0.8.4;

contract Notes {
    struct Note { address author; string text; }
    Note[] notes;
    bytes tag;

    function write(string memory text) public {
        require(notes.length < 50 && bytes(text).length > 0);
        notes.push(Note(msg.sender, text));
        assert(notes[notes.length - 1].author == msg.sender);
    }
    function retag(bytes memory t) public { require(t.length <= 32); tag = t; }
    function audit() public view {
        assert(tag.length <= 32);
        assert(notes.length == 0); // fails
    }
}
