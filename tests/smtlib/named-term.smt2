; expect: unsat
; options: --cex
; stdout: (clause 2 :line 6 :name "goal")
(declare-fun p (Int) Bool)
(assert (! (p 1) :named start))
(assert (! (not start) :named goal))
(check-sat)
