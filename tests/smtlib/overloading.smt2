; A name may be overloaded by sort, may hide a theory's, and may be reused for a variable.
; expect: sat,unsat
(define-sort Table (K) (Array K Int))
(declare-fun p (Int) Bool)
(declare-fun p ((Table Bool)) Bool)
(declare-fun abs (Int Int) Bool)
(assert (p 1))
(assert (forall ((p Int)) (=> (p p) (abs p (abs (- p))))))
(assert (forall ((t (Table Bool))) (not (p t))))
(check-sat)
(assert (not (abs 1 1)))
(check-sat)
