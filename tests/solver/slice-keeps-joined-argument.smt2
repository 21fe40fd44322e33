; An argument that only joins two calls is used: without it the query would fire.
; expect: sat
(declare-fun up (Int) Bool)
(declare-fun down (Int) Bool)
(assert (up 1))
(assert (down 0))
(assert (forall ((x Int)) (=> (up x) (up (+ x 1)))))
(assert (forall ((x Int)) (=> (down x) (down (- x 1)))))
(assert (forall ((x Int)) (not (and (up x) (down x)))))
(check-sat)
