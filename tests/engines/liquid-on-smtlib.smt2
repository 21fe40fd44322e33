; Without qualifiers, it makes its own.
; options: --engine=liquid
; expect: sat
(declare-fun up (Int) Bool)
(assert (up 1))
(assert (forall ((n Int)) (=> (up n) (up (* 2 n)))))
(assert (forall ((n Int)) (=> (up n) (distinct n 0))))
(check-sat)
