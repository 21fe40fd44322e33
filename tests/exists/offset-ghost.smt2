; An equation two predicates downstream fixes the witness.
; options: --engine=elim --qe=congruence
; options: --engine=elim --qe=z3
; expect: sat
(declare-fun picked (Int Int) Bool)
(declare-fun moved (Int Int) Bool)
(assert (forall ((x Int)) (exists ((g Int)) (picked x g))))
(assert (forall ((x Int) (g Int) (y Int)) (=> (and (picked x g) (= y (* 3 x))) (moved y g))))
(assert (forall ((y Int) (g Int)) (=> (moved y g) (= g (+ y 4)))))
(check-sat)
