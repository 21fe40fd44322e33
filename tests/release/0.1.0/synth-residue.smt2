; No two numbers that are 3 apart may be on one side. A clause has two calls, so this is no game.
; options: --engine=synth --model
; expect: sat
; stdout: (define-fun |exists 1 choice| ((x Int)) Bool
(declare-fun left (Int) Bool)
(declare-fun right (Int) Bool)
(assert (forall ((x Int)) (or (left x) (right x))))
(assert (forall ((x Int)) (not (and (left x) (left (+ x 3))))))
(assert (forall ((x Int)) (not (and (right x) (right (+ x 3))))))
(check-sat)
