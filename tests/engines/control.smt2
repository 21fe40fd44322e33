; Two flags encode a program counter, and each location has an equation of its own.
; options: --engine=spacer
; options: --engine=pdr
; expect: sat
(declare-fun state (Bool Bool Int Int) Bool)
(assert (state false false 0 0))
(assert (forall ((p Bool) (q Bool) (x Int) (y Int) (P Bool) (Q Bool) (X Int) (Y Int))
  (=> (and (state p q x y)
           (or (and (not p) (not q) (not P) Q (= X (+ x 7)) (= Y y))
               (and (not p) q P Q (= X x) (= Y (+ y 5)))
               (and p q (not P) (not Q) (= X (- x 4)) (= Y y))))
      (state P Q X Y))))
(assert (forall ((y Int)) (=> (state false false 300000 y) (= y 500000))))
(check-sat)
