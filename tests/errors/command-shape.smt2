; error: 2:1: expected (assert FORMULA)
(assert true false)
(check-sat)
