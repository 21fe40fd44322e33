; Every word has one that fills just its gaps.
(set-logic HORN)
(declare-fun fills ((_ BitVec 16) (_ BitVec 16)) Bool)
(assert (forall ((x (_ BitVec 16)))
  (exists ((y (_ BitVec 16))) (fills x y))))
(assert (forall ((x (_ BitVec 16)) (y (_ BitVec 16)))
  (=> (fills x y) (and (= (bvand x y) #x0000) (= (bvor x y) #xffff)))))
(check-sat)
