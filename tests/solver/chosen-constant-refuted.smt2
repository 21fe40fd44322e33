; Every constant that the first assertion allows leads to the query.
; expect: unsat
(declare-const offset Int)
(declare-fun at (Int) Bool)
(assert (> offset 4))
(assert (at offset))
(assert (forall ((x Int)) (=> (at x) (< x 0))))
(check-sat)
