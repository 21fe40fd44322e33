; A boat drifts by up to one length, and must then be steered back into the channel.
; options: --engine=duel --model
; expect: sat
(declare-fun channel (Int) Bool)
(assert (channel 0))
(assert (forall ((x Int) (drift Int))
  (=> (and (channel x) (<= (- 1) drift 1))
      (exists ((helm Int)) (and (<= (- 1) helm 1) (channel (+ x drift helm)))))))
(assert (forall ((x Int)) (=> (channel x) (<= (- 2) x 2))))
(check-sat)
