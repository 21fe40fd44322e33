; Over the reals there would be a witness.
; expect: unsat
(declare-fun between (Int Int) Bool)
(assert (forall ((x Int)) (exists ((m Int)) (between x m))))
(assert (forall ((x Int) (m Int)) (=> (between x m) (< x m (+ x 1)))))
(check-sat)
