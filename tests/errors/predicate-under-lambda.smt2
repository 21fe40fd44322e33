; error: 3:1: under `lambda`
(declare-fun p (Int) Bool)
(assert (select (lambda ((x Int)) (p x)) 1))
(check-sat)
