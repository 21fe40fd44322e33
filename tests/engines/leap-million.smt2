; The query fails only after a million rounds.
; options: --engine=leap --cex
; expect: unsat
; stdout: (repeat
(set-logic HORN)
(declare-fun loop (Int Int) Bool)
(assert (loop 0 0))
(assert (forall ((i Int) (j Int)) (=> (and (loop i j) (< i 1000000)) (loop (+ i 1) (+ j 2)))))
(assert (forall ((i Int) (j Int)) (=> (loop i j) (< j 2000000))))
(check-sat)
