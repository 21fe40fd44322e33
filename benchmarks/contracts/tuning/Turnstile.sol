// SPDX-License-Identifier: MIT
pragma solidity >=0.8.4;

contract Turnstile {
    enum State { Locked, Open, Broken }
    State state;
    uint coins;
    uint passed;

    function pay() public { require(state == State.Locked); coins++; state = State.Open; }
    function pass() public { require(state == State.Open); passed++; state = State.Locked; }
    function audit() public view {
        assert(state != State.Broken);
        assert(passed <= coins);
        assert(coins <= passed + 1);
        assert(passed < 2); // fails
    }
}
