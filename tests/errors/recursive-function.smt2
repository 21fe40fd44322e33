; error: 2:2: 'define-fun-rec' is not supported
(define-fun-rec f ((x Int)) Int (f x))
(check-sat)
