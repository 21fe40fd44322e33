; A clock of two hands over the reals: the proof needs the equation fast = 12 * slow.
; options: --engine=spacer
; expect: sat
(declare-fun hands (Real Real) Bool)
(assert (hands 0.0 0.0))
(assert (forall ((slow Real) (fast Real))
  (=> (and (hands slow fast) (< slow 900.0)) (hands (+ slow 0.5) (+ fast 6.0)))))
(assert (forall ((slow Real) (fast Real)) (=> (hands slow fast) (< fast 11000.0))))
(check-sat)
