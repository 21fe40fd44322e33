; A declared constant is the solver's to choose, and the model gives it.
; options: --model
; expect: sat
; stdout: (define-fun bound () Int
(declare-const bound Int)
(declare-fun count (Int) Bool)
(assert (= bound 12))
(assert (count 0))
(assert (forall ((i Int)) (=> (and (count i) (< i bound)) (count (+ i 1)))))
(assert (forall ((i Int)) (=> (count i) (<= i 12))))
(check-sat)
