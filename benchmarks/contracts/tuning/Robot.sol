// SPDX-License-Identifier: MIT
pragma solidity >=0.8.4;

contract Robot {
    int x;
    int y;

    modifier inside() { require(x > -1000 && x < 1000 && y > -1000 && y < 1000); _; }
    function northEast() public inside { x++; y++; }
    function southEast() public inside { x++; y--; }
    function west() public inside { x -= 2; }
    function audit() public view {
        assert(y <= 1000);
        assert(!(x == 1 && y == 3)); // fails
    }
}
