; error: 2:9: this term must be Bool, but is Int
(assert (+ 1 2))
(check-sat)
