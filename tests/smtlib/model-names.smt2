; A hidden variable is named like a function of the model, and a predicate like a number.
; expect: sat
(declare-datatype |a box| ((|the box| (x0 Int))))
(declare-fun |7| (|a box|) Bool)
(define-fun wrap ((v Int)) |a box| (|the box| v))
(assert (forall ((|the box| Int)) (|7| (wrap (* 2 |the box|)))))
(assert (forall ((b |a box|)) (=> (|7| b) (distinct (x0 b) 1))))
(check-sat)
