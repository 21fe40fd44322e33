; error: 2:1: never closed
(assert (> 1 0)
(check-sat)
