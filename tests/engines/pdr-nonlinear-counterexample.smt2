; The counterexample is a tree, whose subtrees are known facts by the time they are needed again.
; options: --engine=pdr --cex
; expect: unsat
; stdout: (leaves 6 64)
(declare-fun leaves (Int Int) Bool)
(assert (leaves 0 1))
(assert (forall ((h Int) (l Int) (r Int))
  (=> (and (leaves h l) (leaves h r)) (leaves (+ h 1) (+ l r)))))
(assert (forall ((n Int)) (=> (leaves 6 n) (< n 64))))
(check-sat)
