; The claim is inductive given the initial bound on the step. The other initial values are dropped.
; options: --engine=induction
; expect: sat
(declare-fun state (Real Real Real) Bool)
(assert (forall ((step Real)) (=> (> step 0.0) (state 1.0 2.0 step))))
(assert (forall ((x Real) (y Real) (step Real))
  (=> (state x y step) (state (/ (+ x y) 2.0) (+ y step) step))))
(assert (forall ((x Real) (y Real) (step Real)) (=> (state x y step) (< x y))))
(check-sat)
