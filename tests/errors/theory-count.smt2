; error: 2:10: 'not' takes 1 argument, not 2
(assert (not true false))
(check-sat)
