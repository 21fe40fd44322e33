; Some function on the integers is strictly increasing and passes through the origin.
(set-logic HORN)
(declare-fun maps (Int Int) Bool)
(assert (forall ((x Int))
  (exists ((y Int)) (maps x y))))
(assert (maps 0 0))
(assert (forall ((a Int) (b Int) (p Int) (q Int))
  (=> (and (maps a p) (maps b q) (< a b)) (< p q))))
(check-sat)
