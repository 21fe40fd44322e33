; One name, two datatypes.
; expect: sat,unsat
(push 1)
(declare-datatype Light ((red)))
(assert (forall ((l Light)) (= l red)))
(check-sat)
(pop 1)
(declare-datatype Light ((green) (red)))
(assert (forall ((l Light)) (match l ((red true) (other (= other red))))))
(check-sat)
