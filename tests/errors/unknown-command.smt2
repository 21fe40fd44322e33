; error: 2:2: unknown command 'asert'
(asert false)
(check-sat)
