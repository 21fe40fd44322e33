// SPDX-License-Identifier: MIT
pragma solidity >=0.8.4;

contract Ring {
    uint[4] slots;
    uint head;
    uint size;

    function put(uint x) public { require(size < 4); slots[(head + size) % 4] = x; size++; }
    function take() public returns (uint x) {
        require(size > 0);
        x = slots[head];
        head = head == 3 ? 0 : head + 1;
        size--;
    }
    function audit() public view { assert(size <= 4); assert(head == 0); } // the second fails
}
