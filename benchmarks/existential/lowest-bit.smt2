; A word that is not zero contains a word with a single bit.
(set-logic HORN)
(declare-fun bit ((_ BitVec 8) (_ BitVec 8)) Bool)
(assert (forall ((x (_ BitVec 8)))
  (=> (distinct x #x00) (exists ((y (_ BitVec 8))) (bit x y)))))
(assert (forall ((x (_ BitVec 8)) (y (_ BitVec 8)))
  (=> (bit x y) (and (distinct y #x00) (= (bvand y (bvsub y #x01)) #x00) (= (bvand x y) y)))))
(check-sat)
