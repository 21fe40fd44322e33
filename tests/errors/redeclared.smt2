; error: 3:14: 'p' is already declared
(declare-fun p (Int) Bool)
(declare-fun p (Int) Bool)
(check-sat)
