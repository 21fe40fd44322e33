; The auxiliary predicate of a disjunction is not part of the model.
; expect: sat
(declare-fun even (Int) Bool)
(declare-fun odd (Int) Bool)
(declare-fun any (Int) Bool)
(assert (even 0))
(assert (forall ((x Int)) (=> (even x) (odd (+ x 1)))))
(assert (forall ((x Int)) (=> (odd x) (even (+ x 1)))))
(assert (forall ((x Int)) (=> (or (even x) (exists ((y Int)) (and (odd y) (= x y)))) (any x))))
(assert (not (exists ((x Int)) (and (any x) (< x 0)))))
(check-sat)
