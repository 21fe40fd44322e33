; The second round cancels the noise in one of the two copies only.
; options: --engine=reach --cex
; expect: unsat
(declare-fun state (Real Real Real Real) Bool)
(assert (forall ((v Real)) (state 0.0 v 0.0 0.0)))
(assert (forall ((v Real) (a Real) (b Real) (noise Real))
  (=> (and (state 0.0 v a b) (<= 0.0 noise 1.0)) (state 1.0 v (+ v noise) (- v noise)))))
(assert (forall ((v Real) (a Real) (b Real))
  (=> (state 1.0 v a b) (state 2.0 v (/ (+ a b) 2.0) b))))
(assert (forall ((v Real) (a Real) (b Real)) (=> (state 2.0 v a b) (state 2.0 v a b))))
(assert (forall ((v Real) (a Real) (b Real)) (=> (state 2.0 v a b) (= b v))))
(check-sat)
