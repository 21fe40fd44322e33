; A counterexample that is a tree: one body uses a predicate twice, at different values.
; options: --engine=bmc --cex
; options: --engine=spacer --cex
; expect: unsat
; stdout: (derives (fib 5 5))
; stdout: (clause 4 :line 12 :name "small")
(declare-fun fib (Int Int) Bool)
(assert (fib 0 0))
(assert (fib 1 1))
(assert (forall ((n Int) (a Int) (b Int))
  (=> (and (fib n a) (fib (+ n 1) b)) (fib (+ n 2) (+ a b)))))
(assert (! (forall ((r Int)) (=> (fib 5 r) (< r 5))) :named small))
(check-sat)
