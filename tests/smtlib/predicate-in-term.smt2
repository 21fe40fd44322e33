; A predicate inside an integer term is split on, and no answer may ignore it.
; expect: unsat
(declare-fun p (Int) Bool)
(assert (= (ite (p 1) 5 6) 5))
(assert (not (p 1)))
(check-sat)
