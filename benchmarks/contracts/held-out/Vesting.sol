// SPDX-License-Identifier: MIT
pragma solidity >=0.8.4;

contract Vesting {
    uint constant GRANT = 1200;
    uint months;
    uint paid;

    function vested() internal view returns (uint) { return months >= 12 ? GRANT : months * 100; }
    function tick() public { require(months < 100); months++; }
    function draw(uint n) public { require(n <= vested() - paid); paid += n; }
    function audit() public view {
        assert(paid <= GRANT);
        assert(paid <= 150); // fails
    }
}
