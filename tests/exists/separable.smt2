; A loop invariant is what makes the inhabitation condition true.
; options: --engine=elim
; options: --qe=z3
; expect: sat
(declare-fun span (Int Int) Bool)
(declare-fun inside (Int Int Int) Bool)
(assert (span 0 2))
(assert (forall ((a Int) (b Int)) (=> (span a b) (span (+ a 1) (+ b 3)))))
(assert (forall ((a Int) (b Int)) (=> (span a b) (exists ((m Int)) (inside a m b)))))
(assert (forall ((a Int) (m Int) (b Int)) (=> (inside a m b) (< a m b))))
(check-sat)
