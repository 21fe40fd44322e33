; Only a sort of exactly two elements will do.
; options: --engine=finite
; expect: sat
(declare-sort Side 0)
(declare-fun left (Side) Bool)
(assert (forall ((a Side) (b Side)) (=> (and (left a) (left b)) (= a b))))
(assert (forall ((a Side) (b Side)) (or (left a) (left b) (= a b))))
(assert (exists ((a Side) (b Side)) (distinct a b)))
(check-sat)
