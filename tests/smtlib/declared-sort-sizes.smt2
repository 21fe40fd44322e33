; A declared sort may have any size but 0, and each sort has its own.
; expect: sat,sat,unsat,sat,unsat
; options: --model
; stdout: (forall ((x Color)) (or (= x Color!val!
(declare-sort Color 0)
(declare-sort Unit 0)
(declare-const red Color)
(declare-const blue Color)
(declare-fun used (Unit) Bool)
(assert (forall ((u Unit)) (used u)))
(assert (forall ((u Unit) (v Unit)) (=> (and (used u) (used v)) (= u v))))
(check-sat)
(assert (distinct red blue))
(assert (forall ((c Color)) (or (= c red) (= c blue))))
(check-sat)
(push)
(assert (exists ((c Color)) (distinct c red blue)))
(check-sat)
(pop)
(check-sat)
(assert (forall ((u Unit)) (not (used u))))
(check-sat)
