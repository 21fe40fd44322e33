; The first choice must leave room for the second.
; options: --engine=elim --qe=z3
; expect: sat
(declare-fun low (Int Int) Bool)
(declare-fun mid (Int Int Int) Bool)
(assert (forall ((top Int)) (exists ((l Int)) (low top l))))
(assert (forall ((top Int) (l Int)) (=> (low top l) (exists ((m Int)) (mid top l m)))))
(assert (forall ((top Int) (l Int) (m Int)) (=> (mid top l m) (and (< l m top) (= (mod m 4) 1)))))
(check-sat)
