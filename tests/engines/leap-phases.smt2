; One clause has two phases, and each is a loop of its own.
; options: --engine=leap --cex
; expect: unsat
; stdout: (repeat
(set-logic HORN)
(declare-fun loop (Int Int) Bool)
(assert (loop 0 50000))
(assert (forall ((x Int) (y Int))
  (=> (and (loop x y) (< x 100000)) (loop (+ x 1) (ite (>= x 50000) (+ y 1) y)))))
(assert (forall ((x Int) (y Int)) (=> (loop x y) (< y 100000))))
(check-sat)
