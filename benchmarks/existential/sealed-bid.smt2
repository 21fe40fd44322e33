; A bid that is made first beats every rival bid.
(set-logic HORN)
(declare-fun bid (Int Int) Bool)
(assert (forall ((v Int))
  (=> (> v 0) (exists ((b Int)) (bid v b)))))
(assert (forall ((v Int) (b Int) (r Int))
  (=> (and (bid v b) (>= r 0)) (> b r))))
(check-sat)
