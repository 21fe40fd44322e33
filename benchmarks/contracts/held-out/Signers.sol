// SPDX-License-Identifier: MIT
pragma solidity >=0.8.4;

contract Signers {
    bool first;
    bool second;
    uint approvals;
    uint nonce;

    function signFirst() public { require(!first); first = true; approvals++; }
    function signSecond() public { require(!second); second = true; approvals++; }
    function execute() public {
        require(approvals >= 2 && nonce < 1e18);
        assert(first && second);
        (first, second, approvals) = (false, false, 0);
        nonce++;
    }
    function audit() public view { assert(approvals <= 2); assert(nonce == 0); } // the second fails
}
