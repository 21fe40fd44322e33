; Abstract interpretation finds 3 i = j + 2 k, which no bound on single values would approach.
; options: --engine=spacer
; options: --engine=pdr
; expect: sat
(declare-fun loop (Int Int Int) Bool)
(assert (loop 0 0 0))
(assert (forall ((i Int) (j Int) (k Int)) (=> (loop i j k) (loop (+ i 1) (+ j 3) k))))
(assert (forall ((i Int) (j Int) (k Int)) (=> (loop i j k) (loop (+ i 1) (+ j 1) (+ k 1)))))
(assert (forall ((j Int) (k Int)) (=> (loop 1000000 j k) (=> (= k 400000) (= j 2200000)))))
(check-sat)
