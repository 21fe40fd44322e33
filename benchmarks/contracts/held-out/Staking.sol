// SPDX-License-Identifier: MIT
pragma solidity >=0.8.4;

// Its claims hold, but need products of variables, or a sum over a mapping.
contract Staking {
    mapping(address => uint) stake;
    uint staked;
    uint rewards;

    function lock(uint n) public { require(n < 1e20 && staked < 1e30); stake[msg.sender] += n; staked += n; }
    function unlock(uint n) public {
        require(stake[msg.sender] >= n);
        assert(staked >= n);
        stake[msg.sender] -= n;
        staked -= n;
    }
    function reward(uint n) public { require(n < 1e20 && rewards < 1e30); rewards += n; }
    function due(uint part) public view returns (uint n) {
        require(part <= staked && staked > 0);
        n = rewards * part / staked;
        assert(n <= rewards);
    }
}
