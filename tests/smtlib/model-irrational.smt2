; The model has the smaller root of a polynomial, which must read back.
; options: --model
; expect: sat
; stdout: (root-obj
(declare-const r Real)
(assert (and (< r 0.0) (= (* 2.0 r r) (+ r 2.0))))
(check-sat)
