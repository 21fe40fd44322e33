; An acyclic problem whose validity check fails gets a counterexample from `elim` alone.
; options: --engine=elim --cex
; expect: unsat
; stdout: (fails (distinct (+ a b) 3))
(declare-fun bit (Int) Bool)
(assert (bit 1))
(assert (bit 2))
(assert (forall ((a Int) (b Int)) (=> (and (bit a) (bit b)) (distinct (+ a b) 3))))
(check-sat)
