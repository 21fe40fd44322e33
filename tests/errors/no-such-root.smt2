; error: 2:44: the polynomial has 2 real roots
(assert (< 0.0 (root-obj (+ (^ x 2) (- 2)) 3)))
(check-sat)
