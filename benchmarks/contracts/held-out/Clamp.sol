// SPDX-License-Identifier: MIT
pragma solidity >=0.8.4;

library Order {
    function min(uint a, uint b) internal pure returns (uint) { return a < b ? a : b; }
    function max(uint a, uint b) internal pure returns (uint) { return a < b ? b : a; }
}

contract Clamp {
    using Order for uint;
    uint low = 10;
    uint high = 90;
    uint value = 50;

    function set(uint v) public { value = v.max(low).min(high); assert(low <= value && value <= high); }
    function narrow(uint by) public { require(by <= (high - low) / 2); low += by; high -= by; }
    function audit() public view { assert(low <= high); assert(low <= value); } // the second fails
    function shorten(uint16 x) public pure { assert(uint8(x) <= x); assert(uint8(x) == x); } // likewise
}
