; Seconds are split into minutes and seconds.
(set-logic HORN)
(declare-fun shown (Int Int Int) Bool)
(assert (forall ((t Int))
  (=> (>= t 0) (exists ((m Int) (s Int)) (shown t m s)))))
(assert (forall ((t Int) (m Int) (s Int))
  (=> (shown t m s) (and (>= m 0) (<= 0 s 59) (= t (+ (* 60 m) s))))))
(check-sat)
