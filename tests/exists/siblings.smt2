; The second choice learns its value only from the solution of the first.
; options: --engine=elim --qe=congruence
; expect: sat
(declare-fun key (Int) Bool)
(declare-fun lock (Int) Bool)
(assert (exists ((k Int)) (key k)))
(assert (exists ((l Int)) (lock l)))
(assert (forall ((k Int)) (=> (key k) (= k 5))))
(assert (forall ((k Int) (l Int)) (=> (and (key k) (lock l)) (= l k))))
(check-sat)
