; A cycle that no run completes: its predicates must not be defined by each other.
; options: --model
; expect: sat
(declare-fun ping (Int) Bool)
(declare-fun pong (Int) Bool)
(assert (pong 1))
(assert (forall ((x Int)) (=> (pong x) (ping 5))))
(assert (=> (ping 6) (pong 2)))
(assert (forall ((x Int)) (=> (pong x) (= x 1))))
(check-sat)
