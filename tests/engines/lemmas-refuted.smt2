; One pass of bubble sort does not sort. The pass recurs on a list that it has just built.
; options: --engine=lemmas --cex
; expect: unsat
(declare-datatypes ((Row 0)) (((end) (more (first Int) (rest Row)))))
(declare-fun pass (Row Row) Bool)
(declare-fun rising (Row Bool) Bool)
(assert (pass end end))
(assert (forall ((x Int)) (pass (more x end) (more x end))))
(assert (forall ((x Int) (y Int) (a Row) (b Row))
  (=> (and (<= x y) (pass (more y a) b)) (pass (more x (more y a)) (more x b)))))
(assert (forall ((x Int) (y Int) (a Row) (b Row))
  (=> (and (> x y) (pass (more x a) b)) (pass (more x (more y a)) (more y b)))))
(assert (rising end true))
(assert (forall ((x Int)) (rising (more x end) true)))
(assert (forall ((x Int) (y Int) (a Row) (r Bool))
  (=> (rising (more y a) r) (rising (more x (more y a)) (and (<= x y) r)))))
(assert (forall ((a Row) (b Row)) (=> (and (pass a b) (rising b false)) false)))
(check-sat)
