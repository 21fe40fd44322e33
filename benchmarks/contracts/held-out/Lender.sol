// SPDX-License-Identifier: MIT
pragma solidity >=0.8.4;

interface Borrower { function borrow(uint) external returns (bool); }

contract Lender {
    uint reserve = 1000;
    uint lent;
    uint status = 1;

    modifier alone() { require(status == 1); status = 2; _; status = 1; }
    function add(uint n) public alone { require(n < 1e20 && reserve < 1e30); reserve += n; }
    function flash(Borrower b, uint n) public alone {
        require(n <= reserve);
        assert(lent == 0);
        lent = n;
        require(b.borrow(n));
        assert(lent == n);
        lent = 0;
    }
    function audit() public view {
        assert(reserve >= 1000);
        assert(lent == 0); // fails
    }
}
