; `while (x > 0) x -= 1 or 2` can run for ever from below 6.
(set-logic HORN)
(declare-fun runs (Int) Bool)
(assert (exists ((x Int)) (and (< x 6) (runs x))))
(assert (forall ((x Int))
  (=> (runs x) (and (> x 0) (or (runs (- x 1)) (runs (- x 2)))))))
(check-sat)
