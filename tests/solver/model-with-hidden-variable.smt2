; An inlined predicate whose clause has a variable that no equation removes.
; options: --model
; expect: sat
(declare-fun seed (Int) Bool)
(declare-fun above (Int) Bool)
(assert (seed 3))
(assert (forall ((x Int)) (=> (seed x) (seed (+ x 2)))))
(assert (forall ((x Int) (y Int)) (=> (and (seed x) (> y x)) (above y))))
(assert (forall ((y Int)) (=> (above y) (> y 3))))
(check-sat)
