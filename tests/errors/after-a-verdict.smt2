; The bad clause is not dropped, and no later check is answered.
; expect: sat
; error: 6:12: unknown name 'y'
(declare-fun p (Int) Bool)
(check-sat)
(assert (p y))
(check-sat)
