; One quantifier, used twice and inside itself, has new variables each time.
; expect: unsat
(declare-fun p (Int) Bool)
(declare-fun q (Int) Bool)
(define-fun some ((floor Int) (also Bool)) Bool (exists ((v Int)) (and (or (p v) (q v)) (= v floor) also)))
(assert (p 1))
(assert (q 2))
(assert (not (some 1 (some 2 (some 1 true)))))
(check-sat)
