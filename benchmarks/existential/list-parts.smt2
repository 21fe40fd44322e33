; A list that is not empty can be taken apart.
(set-logic HORN)
(declare-datatype Chain ((end) (link (first Int) (rest Chain))))
(declare-fun parts (Chain Int Chain) Bool)
(assert (forall ((l Chain))
  (=> (distinct l end) (exists ((h Int) (t Chain)) (parts l h t)))))
(assert (forall ((l Chain) (h Int) (t Chain))
  (=> (parts l h t) (= l (link h t)))))
(check-sat)
