; error: 2:17: must be an array
(assert (select 1 2))
(check-sat)
