; Each conjunct is true.
; expect: sat
(assert (and (= #xA5 #b10100101 (_ bv165 8)) (= (concat #x1 #x2 #x3) #x123)
  (= ((_ extract 7 4) #xA5) #xA) (= ((_ sign_extend 4) #xA) #xFA) (= ((_ zero_extend 4) #xA) #x0A)
  (= ((_ rotate_left 1) #x9) #x3) (= ((_ repeat 2) #x9) #x99) (= (bvadd #xF #x1 #x1) #x1)
  (= (bvudiv #x5 #x0) #xF) (= (bvurem #x5 #x0) #x5) (= (bvsmod #xF #x3) #x2) (= (bvsrem #xF #x3) #xF)
  (= (bvashr #x8 #x1) #xC) (= (bvcomp #x1 #x1) #b1) (bvslt #xF #x0) (bvugt #xF #x0)
  (= (bv2nat #xF) 15) (= ((_ int2bv 4) 17) #x1)))
(check-sat)
