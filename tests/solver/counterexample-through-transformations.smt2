; The steps and values that inlining, slicing and simplification remove are all shown.
; options: --cex
; expect: unsat
; stdout: (derives (start 2 41))
; stdout: (derives (loop 0 43))
; stdout: (values (i 1) (ghost 42) (j 0))
; stdout: (derives (stop 43))
(declare-fun start (Int Int) Bool)
(declare-fun loop (Int Int) Bool)
(declare-fun stop (Int) Bool)
(assert (start 2 41))
(assert (forall ((i Int) (ghost Int)) (=> (start i ghost) (loop i ghost))))
(assert (forall ((i Int) (ghost Int) (j Int))
  (=> (and (loop i ghost) (> i 0) (= j (- i 1))) (loop j (+ ghost 1)))))
(assert (forall ((ghost Int)) (=> (loop 0 ghost) (stop ghost))))
(assert (forall ((ghost Int)) (not (stop ghost))))
(check-sat)
