; An array can be changed in just one cell, upwards.
(set-logic HORN)
(declare-fun bumped ((Array Int Int) Int (Array Int Int)) Bool)
(assert (forall ((a (Array Int Int)) (i Int))
  (exists ((b (Array Int Int))) (bumped a i b))))
(assert (forall ((a (Array Int Int)) (i Int) (b (Array Int Int)) (k Int))
  (=> (bumped a i b) (ite (= k i) (> (select b k) (select a k)) (= (select b k) (select a k))))))
(check-sat)
