; expect: sat
(declare-fun p ((_ BitVec 4) (_ BitVec 8)) Bool)
(assert (forall ((x (_ BitVec 4)) (y (_ BitVec 4)))
  (=> (bvult y x) (p (bvudiv y x) (concat ((_ extract 1 0) x) y #b00)))))
(assert (forall ((a (_ BitVec 4)) (b (_ BitVec 8))) (=> (p a b) (= a #x0))))
(check-sat)
