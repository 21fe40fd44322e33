; `while (x >= 0) { x += y; y -= z; }` can run for ever although y starts below zero.
(set-logic HORN)
(declare-fun runs (Int Int Int) Bool)
(assert (exists ((x Int) (y Int) (z Int)) (and (< y 0) (runs x y z))))
(assert (forall ((x Int) (y Int) (z Int))
  (=> (runs x y z) (and (>= x 0) (runs (+ x y) (- y z) z)))))
(check-sat)
