// SPDX-License-Identifier: MIT
pragma solidity >=0.8.4;

contract Escrow {
    enum Stage { Created, Funded, Released, Refunded }
    Stage stage;
    address buyer;
    address seller;
    uint held;

    constructor(address s) { require(s != msg.sender); buyer = msg.sender; seller = s; }
    modifier during(Stage s) { require(stage == s); _; }
    function fund() public payable during(Stage.Created) {
        require(msg.sender == buyer && msg.value > 0);
        held = msg.value;
        stage = Stage.Funded;
    }
    function release() public during(Stage.Funded) {
        require(msg.sender == buyer);
        assert(held > 0);
        held = 0;
        stage = Stage.Released;
    }
    function refund() public during(Stage.Funded) {
        require(msg.sender == seller);
        held = 0;
        stage = Stage.Refunded;
    }
    function audit() public view {
        assert(buyer != seller);
        assert(stage == Stage.Funded || held == 0);
        assert(stage != Stage.Refunded); // fails
    }
}
