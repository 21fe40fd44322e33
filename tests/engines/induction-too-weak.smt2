; The claim is true, but needs the lemma x = y, which no clause states.
; options: --engine=induction
; expect: unknown
(declare-fun state (Real Real) Bool)
(assert (state 0.0 0.0))
(assert (forall ((x Real) (y Real)) (=> (state x y) (state (+ x 1.0) (+ y 1.0)))))
(assert (forall ((x Real) (y Real)) (=> (and (state x y) (>= x 9.0)) (>= y 9.0))))
(check-sat)
