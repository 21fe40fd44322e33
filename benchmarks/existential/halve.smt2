; Every word is twice some word.
(set-logic HORN)
(declare-fun half ((_ BitVec 16) (_ BitVec 16)) Bool)
(assert (forall ((x (_ BitVec 16)))
  (exists ((y (_ BitVec 16))) (half x y))))
(assert (forall ((x (_ BitVec 16)) (y (_ BitVec 16)))
  (=> (half x y) (= (bvadd y y) x))))
(check-sat)
