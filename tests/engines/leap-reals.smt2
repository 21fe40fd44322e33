; A real grows by a thousandth in each round.
; options: --engine=leap --cex
; expect: unsat
; stdout: (repeat
(set-logic HORN)
(declare-fun level (Real) Bool)
(assert (level 0.0))
(assert (forall ((v Real)) (=> (level v) (level (+ v 0.001)))))
(assert (forall ((v Real)) (=> (level v) (< v 500.0))))
(check-sat)
