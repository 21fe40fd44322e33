; The loop ends one round before the query would fail, and no leap may pass its guard.
; options: --engine=leap,spacer
; expect: sat
(declare-fun loop (Int) Bool)
(assert (loop 0))
(assert (forall ((i Int)) (=> (and (loop i) (distinct i 999999)) (loop (+ i 1)))))
(assert (forall ((i Int)) (=> (loop i) (< i 1000000))))
(check-sat)
