; Only inequalities constrain the witness, which must lie between a bound and a hidden value.
; options: --engine=elim --qe=farkas
; expect: sat
(declare-fun bound (Int Int) Bool)
(assert (forall ((x Int)) (exists ((b Int)) (bound x b))))
(assert (forall ((x Int) (b Int) (y Int)) (=> (and (bound x b) (< y (* 2 x))) (< y b))))
(assert (forall ((x Int) (b Int)) (=> (bound x b) (<= b (* 2 x)))))
(check-sat)
