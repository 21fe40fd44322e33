; error: 3:10: 'p' takes 1 argument, not 2
(declare-fun p (Int) Bool)
(assert (p 1 2))
(check-sat)
