; Each conjunct is true.
; expect: sat,unsat
(define-fun facts () Bool
  (and (= (- 7 2 1) 4) (= (div 20 3 2) 3) (= (mod (- 7) 2) 1) (= (rem 7 (- 2)) -1) (= (abs -3) 3)
       (= (/ 1 4) 0.25) (= (+ 1 0.5) 1.5) (= -1.5 (- (/ 3 2))) (= (to_int -0.5) -1) (is_int 2)
       (< 1 2 3) (not (< 1 3 2)) (distinct 1 2 3) (not (distinct 1 2 1)) ((_ divisible 3) 9)
       (=> false true false) (xor true true true) (= (- (- 4)) 4) (= 007 7) (= (ite true 1 2.5) 1.0)))
(push)
(assert facts)
(check-sat)
(pop)
(assert (not facts))
(check-sat)
