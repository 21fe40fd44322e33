; expect: sat
; error: 4:1: Z3's check-sat leaves them out
(declare-rel goal ())
(rule goal)
(check-sat)
(assert (not goal))
(check-sat)
