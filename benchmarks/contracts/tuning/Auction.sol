// SPDX-License-Identifier: MIT
pragma solidity >=0.8.4;

contract Auction {
    address leader;
    uint best;
    uint deadline;
    bool ended;
    mapping(address => uint) refunds;

    constructor(uint length) { require(length < 1e6); deadline = block.timestamp + length; }
    function bid() public payable {
        require(!ended && block.timestamp < deadline && msg.value > best);
        uint former = best;
        if (best != 0) refunds[leader] += best;
        leader = msg.sender;
        best = msg.value;
        assert(best > former);
    }
    function end() public {
        require(block.timestamp >= deadline && !ended);
        ended = true;
        assert(best > 0 || leader == address(0));
        assert(best > 0); // fails
    }
    function claim() public returns (uint due) {
        due = refunds[msg.sender];
        refunds[msg.sender] = 0;
        assert(due == 0); // fails
    }
}
