; Preimages are projected through `store`.
; options: --engine=pdr
; expect: sat
(declare-fun fill ((Array Int Int) Int) Bool)
(assert (forall ((a (Array Int Int))) (fill (store a 0 7) 1)))
(assert (forall ((a (Array Int Int)) (i Int)) (=> (fill a i) (fill (store a i 0) (+ i 1)))))
(assert (forall ((a (Array Int Int)) (i Int)) (=> (fill a i) (= (select a 0) 7))))
(check-sat)
