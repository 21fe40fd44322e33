; Whoever cannot take 1 or 2 counters loses. The losing positions never stop growing.
; options: --engine=game
; expect: sat
(declare-fun us (Int) Bool)
(declare-fun them (Int) Bool)
(assert (forall ((k Int)) (=> (>= k 0) (us (+ (* 3 k) 2)))))
(assert (forall ((n Int)) (=> (us n) (or (and (>= n 1) (them (- n 1))) (and (>= n 2) (them (- n 2)))))))
(assert (forall ((n Int) (t Int)) (=> (and (them n) (<= 1 t 2) (<= t n)) (us (- n t)))))
(check-sat)
