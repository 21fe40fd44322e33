; An interval has a point that is nearest to any given one.
(set-logic HORN)
(declare-fun nearest (Real Real Real Real) Bool)
(assert (forall ((x Real) (lo Real) (hi Real))
  (=> (<= lo hi) (exists ((y Real)) (and (<= lo y hi) (nearest x lo hi y))))))
(assert (forall ((x Real) (lo Real) (hi Real) (y Real) (z Real))
  (=> (and (nearest x lo hi y) (<= lo z hi)) (<= (abs (- y x)) (abs (- z x))))))
(check-sat)
