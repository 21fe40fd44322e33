; A predicate reaches a quantifier through the argument of a macro.
; expect: unsat
(declare-fun p (Int) Bool)
(define-fun unless-none ((b Bool)) Bool (forall ((x Int)) (=> (> x 0) b)))
(assert (unless-none (p 3)))
(assert (not (p 3)))
(check-sat)
