; The larger of two numerals is linear in their sizes only piece by piece.
; options: --engine=spacer
; options: --engine=pdr
; expect: sat
(declare-datatype Peano ((zero) (next (previous Peano))))
(declare-fun larger (Peano Peano Peano) Bool)
(declare-fun below (Peano Peano) Bool)
(assert (forall ((a Peano)) (and (larger zero a a) (larger a zero a) (below zero (next a)))))
(assert (forall ((a Peano) (b Peano) (c Peano))
  (=> (larger a b c) (larger (next a) (next b) (next c)))))
(assert (forall ((a Peano) (b Peano)) (=> (below a b) (below (next a) (next b)))))
(assert (forall ((a Peano) (b Peano) (c Peano) (d Peano))
  (=> (and (larger a b c) (larger b a d) (below c d)) false)))
(check-sat)
