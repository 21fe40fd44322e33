; It fails whether `first` and `last` are one element or two.
; options: --engine=finite
; expect: unsat
(declare-sort Node 0)
(declare-const first Node)
(declare-const last Node)
(declare-fun seen (Node) Bool)
(assert (forall ((n Node)) (seen n)))
(assert (=> (seen first) (seen last) false))
(check-sat)
