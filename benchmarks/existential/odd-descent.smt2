; `while (x != 0) x -= 2 or 4` can run for ever from above 50, whichever steps are taken.
(set-logic HORN)
(declare-fun runs (Int) Bool)
(assert (exists ((x Int)) (and (> x 50) (runs x))))
(assert (forall ((x Int))
  (=> (runs x) (and (distinct x 0) (runs (- x 2)) (runs (- x 4))))))
(check-sat)
