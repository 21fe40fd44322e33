; Two processes share a lock. The invariant needs lemmas that relate each of them to it.
; options: --engine=pdr
; expect: sat
(declare-fun state (Int Int Bool) Bool)
(assert (state 0 0 false))
(assert (forall ((p Int) (q Int) (lock Bool)) (=> (state p q lock) (state q p lock))))
(assert (forall ((q Int)) (=> (state 0 q false) (state 1 q true))))
(assert (forall ((q Int) (lock Bool)) (=> (state 1 q lock) (state 2 q lock))))
(assert (forall ((q Int) (lock Bool)) (=> (state 2 q lock) (state 0 q false))))
(assert (forall ((lock Bool)) (=> (state 2 2 lock) false)))
(check-sat)
