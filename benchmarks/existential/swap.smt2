; Two cells of an array can be swapped, leaving the rest alone.
(set-logic HORN)
(declare-fun swapped ((Array Int Int) Int Int (Array Int Int)) Bool)
(assert (forall ((a (Array Int Int)) (i Int) (j Int))
  (exists ((b (Array Int Int))) (swapped a i j b))))
(assert (forall ((a (Array Int Int)) (i Int) (j Int) (b (Array Int Int)) (k Int))
  (=> (swapped a i j b) (= (select b k) (select a (ite (= k i) j (ite (= k j) i k)))))))
(check-sat)
