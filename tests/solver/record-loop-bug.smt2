; A counterexample over the fields of a record is put together again.
; expect: unsat
; options: --cex
; stdout: (derives (inv 1 (mk 1 2)))
(set-logic HORN)
(declare-datatypes ((P 0)) (((mk (i Int) (acc Int)))))
(declare-fun inv (Int P) Bool)
(assert (forall ((n Int)) (=> (= n 1) (inv n (mk 0 0)))))
(assert (forall ((n Int) (p P)) (=> (and (inv n p) (< (i p) n)) (inv n (mk (+ (i p) 1) (+ (acc p) 2))))))
(assert (forall ((n Int) (p P)) (=> (and (inv n p) (>= (i p) n)) (= (acc p) (* 3 n)))))
(check-sat)
