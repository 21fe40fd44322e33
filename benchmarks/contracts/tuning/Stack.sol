// SPDX-License-Identifier: MIT
pragma solidity >=0.8.4;

contract Stack {
    uint[] items;
    uint count;

    function put(uint x) public {
        require(count < 100);
        items.push(x);
        count++;
        assert(items[items.length - 1] == x);
    }
    function drop() public { require(count > 0); items.pop(); count--; }
    function at(uint i) public view returns (uint) { return items[i]; } // fails
    function audit() public view { assert(items.length == count); assert(count <= 100); }
}
