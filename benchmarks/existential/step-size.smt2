; Find a step such that three of them from 0 end at 12.
(set-logic HORN)
(declare-fun walk (Int Int Int) Bool)
(assert (exists ((d Int)) (walk d 0 0)))
(assert (forall ((d Int) (i Int) (x Int))
  (=> (and (walk d i x) (< i 3)) (walk d (+ i 1) (+ x d)))))
(assert (forall ((d Int) (x Int))
  (=> (walk d 3 x) (= x 12))))
(check-sat)
