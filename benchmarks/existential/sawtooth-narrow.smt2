; Below a threshold x rises by 3, and otherwise falls by 7. It must stay between -3 and 5.
(set-logic HORN)
(declare-fun at (Int Int) Bool)
(assert (exists ((t Int)) (at t 0)))
(assert (forall ((t Int) (x Int))
  (=> (at t x) (at t (ite (< x t) (+ x 3) (- x 7))))))
(assert (forall ((t Int) (x Int))
  (=> (at t x) (<= (- 3) x 5))))
(check-sat)
