; Predicate abstraction alone finds its invariant among the atoms of the clauses.
; options: --engine=houdini
; expect: sat
(declare-fun fill (Int Int) Bool)
(declare-fun drain (Int Int) Bool)
(assert (forall ((n Int)) (=> (>= n 7) (fill 0 n))))
(assert (forall ((i Int) (n Int)) (=> (and (fill i n) (< i n)) (fill (+ i 1) n))))
(assert (forall ((i Int) (n Int)) (=> (and (fill i n) (>= i n)) (drain i n))))
(assert (forall ((i Int) (n Int)) (=> (and (drain i n) (> i 7)) (drain (- i 1) n))))
(assert (forall ((i Int) (n Int)) (=> (drain i n) (and (>= i 7) (<= i n)))))
(check-sat)
