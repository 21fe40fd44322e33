; Items go on pages of six, with fewer than 6 places to spare.
(set-logic HORN)
(declare-fun paged (Int Int) Bool)
(assert (forall ((n Int))
  (=> (>= n 0) (exists ((q Int)) (paged n q)))))
(assert (forall ((n Int) (q Int))
  (=> (paged n q) (and (>= (* 6 q) n) (< (* 6 q) (+ n 6))))))
(check-sat)
