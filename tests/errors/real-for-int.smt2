; error: 2:17: must be Int, but is Real
(assert (= (mod 1.5 2) 1))
(check-sat)
