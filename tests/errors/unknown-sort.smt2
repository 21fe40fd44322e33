; error: 2:17: unknown sort 'Integer'
(declare-fun p (Integer) Bool)
(check-sat)
