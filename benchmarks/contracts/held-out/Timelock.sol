// SPDX-License-Identifier: MIT
pragma solidity >=0.8.4;

contract Timelock {
    struct Order { uint ready; uint amount; bool done; }
    mapping(bytes32 => Order) orders;
    uint delay = 2 days;

    function setDelay(uint d) public { require(d >= 1 days && d <= 30 days); delay = d; }
    function queue(bytes32 id, uint amount) public {
        require(orders[id].ready == 0 && block.timestamp < 1e12);
        orders[id].ready = block.timestamp + delay;
        orders[id].amount = amount;
        assert(orders[id].ready > block.timestamp);
    }
    function run(bytes32 id) public {
        require(orders[id].ready != 0 && block.timestamp >= orders[id].ready && !orders[id].done);
        orders[id].done = true;
        assert(delay >= 1 days);
        assert(orders[id].amount < 1000); // fails
    }
}
