; One body uses the chosen predicate twice, so it must hold of a single value.
; options: --engine=elim --qe=congruence
; expect: sat
(declare-fun leader (Int) Bool)
(assert (exists ((n Int)) (leader n)))
(assert (forall ((a Int) (b Int)) (=> (and (leader a) (leader b)) (= a b))))
(check-sat)
