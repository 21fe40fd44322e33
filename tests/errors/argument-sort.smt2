; error: 3:12: argument 1 of 'p' must be Int, but is Bool
(declare-fun p (Int) Bool)
(assert (p true))
(check-sat)
