; error: 2:33: unknown sort 'Loop'
(define-sort Loop () (Array Int Loop))
(check-sat)
