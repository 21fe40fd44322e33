// SPDX-License-Identifier: MIT
pragma solidity >=0.8.4;

interface Listener { function hear(uint) external; }

contract Callback {
    uint level;
    address owner = msg.sender;
    bool locked;

    function raise() public { require(!locked && level < 10); level++; }
    function guarded(Listener l) public {
        require(!locked);
        locked = true;
        uint was = level;
        l.hear(level);
        assert(level == was);
        locked = false;
    }
    function exposed(Listener l) public {
        uint was = level;
        address boss = owner;
        l.hear(level);
        assert(owner == boss);
        assert(level <= 10);
        assert(level == was); // fails
    }
}
