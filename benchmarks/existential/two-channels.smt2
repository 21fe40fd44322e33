; Masts on a line get one of two channels, which must differ within a distance of 2.
(set-logic HORN)
(declare-fun channel (Int Int) Bool)
(assert (forall ((x Int))
  (exists ((c Int)) (and (<= 0 c 1) (channel x c)))))
(assert (forall ((x Int) (y Int) (c Int))
  (=> (and (channel x c) (channel y c) (< x y)) (> y (+ x 2)))))
(check-sat)
