; The problem of the start-up benchmark: a counter that starts at 0 is never negative.
(set-logic HORN)
(declare-fun count (Int) Bool)
(assert (count 0))
(assert (forall ((n Int)) (=> (count n) (count (+ n 1)))))
(assert (forall ((n Int)) (=> (and (count n) (< n 0)) false)))
(check-sat)
