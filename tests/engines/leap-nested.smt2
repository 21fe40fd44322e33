; A leap over the inner loop is a part of the outer loop's round.
; options: --engine=leap --cex
; expect: unsat
; stdout: (repeat
(set-logic HORN)
(declare-fun outer (Int) Bool)
(declare-fun inner (Int Int) Bool)
(assert (outer 0))
(assert (forall ((i Int)) (=> (outer i) (inner i 0))))
(assert (forall ((i Int) (j Int)) (=> (and (inner i j) (< j 1000)) (inner i (+ j 1)))))
(assert (forall ((i Int) (j Int)) (=> (and (inner i j) (>= j 1000)) (outer (+ i 1)))))
(assert (forall ((i Int)) (=> (outer i) (< i 1000))))
(check-sat)
