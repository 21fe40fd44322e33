; error: 2:12: malformed number
(assert (> 1x 0))
(check-sat)
