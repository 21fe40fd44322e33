; A round takes two steps, on different paths.
; options: --engine=leap --cex
; expect: unsat
; stdout: (repeat
(set-logic HORN)
(declare-fun loop (Int Int Int) Bool)
(assert (loop 0 0 0))
(assert (forall ((turn Int) (x Int) (y Int)) (=> (and (loop turn x y) (= turn 0)) (loop 1 (+ x 1) y))))
(assert (forall ((turn Int) (x Int) (y Int)) (=> (and (loop turn x y) (= turn 1)) (loop 0 x (+ y 3)))))
(assert (forall ((turn Int) (x Int) (y Int)) (=> (loop turn x y) (< (+ x y) 400000))))
(check-sat)
