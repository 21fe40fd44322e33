; Predicates under ite, =, xor and a disjunctive body. p holds of 1 and 2, and q of 11 and 12.
; expect: sat,unsat
(declare-fun p (Int) Bool)
(declare-fun q (Int) Bool)
(declare-fun r (Int) Bool)
(assert (and (p 1) (= (p 2) true)))
(assert (forall ((x Int)) (=> (xor (p x) false) (ite (< x 2) (q (+ x 10)) (r (+ x 10))))))
(assert (forall ((x Int) (y Int)) (=> (and (or (q x) (r x)) (or (p y) (= y 0))) (<= (+ x y) 14))))
(check-sat)
(assert (forall ((x Int) (y Int)) (=> (and (or (q x) (r x)) (or (p y) (= y 0))) (<= (+ x y) 13))))
(check-sat)
