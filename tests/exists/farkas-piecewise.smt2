; The witness is the larger of two numbers, and the side is a Boolean choice.
; options: --engine=elim --qe=farkas
; expect: sat
(declare-fun larger (Int Int Int) Bool)
(declare-fun low (Real) Bool)
(declare-fun high (Real) Bool)
(assert (forall ((a Int) (b Int)) (exists ((m Int)) (larger a b m))))
(assert (forall ((a Int) (b Int) (m Int))
  (=> (larger a b m) (and (>= m a) (>= m b) (or (= m a) (= m b))))))
(assert (forall ((r Real)) (or (low r) (high r))))
(assert (forall ((r Real)) (and (=> (low r) (< r 2.0)) (=> (high r) (> r 1.0)))))
(check-sat)
