; Synthesis. Find the start of `for (i = 0, s = START; i < n; i++) s += 3` such that the loop ends
; with s = 5n + 1. The start may depend on n.
; expect: sat
(declare-fun loop (Int Int Int) Bool)
(assert (forall ((n Int)) (=> (>= n 0) (exists ((start Int)) (loop n 0 start)))))
(assert (forall ((n Int) (i Int) (s Int)) (=> (and (loop n i s) (< i n)) (loop n (+ i 1) (+ s 3)))))
(assert (forall ((n Int) (i Int) (s Int)) (=> (and (loop n i s) (>= i n)) (= s (+ (* 5 n) 1)))))
(check-sat)
