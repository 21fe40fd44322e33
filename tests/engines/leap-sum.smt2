; The total grows with the square of the number of rounds.
; options: --engine=leap --cex
; expect: unsat
; stdout: (repeat
(set-logic HORN)
(declare-fun loop (Int Int) Bool)
(assert (loop 0 0))
(assert (forall ((i Int) (total Int)) (=> (loop i total) (loop (+ i 1) (+ total i)))))
(assert (forall ((i Int) (total Int)) (=> (and (loop i total) (= i 10000)) (< total 49995000))))
(check-sat)
