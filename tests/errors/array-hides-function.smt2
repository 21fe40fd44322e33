; error: 3:43: 'f' takes 0 arguments
(declare-fun f (Int) Int)
(assert (exists ((f (Array Int Int))) (= (f 1) 0)))
(check-sat)
