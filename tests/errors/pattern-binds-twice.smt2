; error: 3:37: 'x' is bound twice in this pattern
(declare-datatype Pair ((pair (left Int) (right Int))))
(assert (match (pair 1 2) (((pair x x) (= x 1)))))
(check-sat)
