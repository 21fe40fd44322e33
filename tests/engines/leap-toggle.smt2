; A Boolean flips in each step, so only two steps make a round.
; options: --engine=leap --cex
; expect: unsat
; stdout: (repeat
(set-logic HORN)
(declare-fun loop (Bool Int) Bool)
(assert (loop true 0))
(assert (forall ((up Bool) (x Int)) (=> (loop up x) (loop (not up) (ite up (+ x 3) (- x 1))))))
(assert (forall ((up Bool) (x Int)) (=> (loop up x) (< x 100000))))
(check-sat)
