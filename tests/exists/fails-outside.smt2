; A query that no choice touches is refuted, whatever the `exists` does.
; expect: unsat
(declare-fun level (Int) Bool)
(declare-fun next (Int Int) Bool)
(assert (level 1))
(assert (forall ((x Int)) (=> (level x) (level (* 2 x)))))
(assert (forall ((x Int)) (=> (level x) (exists ((y Int)) (next x y)))))
(assert (not (level 8)))
(check-sat)
