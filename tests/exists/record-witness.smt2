; A witness that is a record is found field by field.
; expect: sat
; options: --engine=elim --qe=farkas
; options: --engine=elim --qe=z3 --model
(set-logic HORN)
(declare-datatypes ((Span 0)) (((span (low Int) (high Int)))))
(declare-fun around (Span Span) Bool)
(assert (forall ((inner Span)) (exists ((outer Span)) (around inner outer))))
(assert (forall ((inner Span) (outer Span))
  (=> (around inner outer)
      (and (< (low outer) (low inner)) (> (high outer) (+ (high inner) (low inner)))))))
(check-sat)
