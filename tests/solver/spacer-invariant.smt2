; Spacer alone finds an invariant that relates two counters.
; options: --engine=spacer --model
; expect: sat
; stdout: (define-fun walk
(declare-fun walk (Int Int) Bool)
(assert (walk 0 0))
(assert (forall ((a Int) (b Int)) (=> (walk a b) (walk (+ a 1) (+ b 1)))))
(assert (forall ((a Int) (b Int)) (=> (and (walk a b) (= a 20)) (= b 20))))
(check-sat)
