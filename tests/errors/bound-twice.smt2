; error: 2:27: 'x' is bound twice
(assert (forall ((x Int) (x Int)) true))
(check-sat)
