// SPDX-License-Identifier: MIT
pragma solidity >=0.8.4;

contract Commit {
    bytes32 sealedHash;
    uint phase;

    function seal(bytes32 h) public { require(phase == 0); sealedHash = h; phase = 1; }
    function reveal(uint secret) public {
        require(phase == 1 && keccak256(abi.encode(secret)) == sealedHash);
        phase = 2;
        assert(keccak256(abi.encode(secret)) == sealedHash);
    }
    function audit() public view { assert(phase <= 2); assert(phase != 2); } // the second fails
}
