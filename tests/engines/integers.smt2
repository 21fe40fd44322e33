; The invariant is found over the integers, and checked on the bit-vectors.
; options: --engine=spacer
; options: --engine=pdr
; expect: sat
(declare-fun loop ((_ BitVec 16) (_ BitVec 16)) Bool)
(assert (loop #x0000 #x0007))
(assert (forall ((i (_ BitVec 16)) (j (_ BitVec 16)))
  (=> (and (loop i j) (bvslt i #x2000)) (loop (bvadd i #x0001) (bvadd j #x0003)))))
(assert (forall ((i (_ BitVec 16)) (j (_ BitVec 16))) (=> (loop i j) (bvsgt j i))))
(check-sat)
