; Instances come from sorts, from `as` and from the arguments of a constructor.
; expect: sat
(declare-datatypes ((Lst 1) (Pair 2))
  ((par (T) ((nil) (cons (hd T) (tl (Lst T))))) (par (A B) ((pair (fst A) (snd B))))))
(declare-fun holds ((Lst Int) (Lst Bool)) Bool)
(assert (holds (cons (fst (pair 1 2.5)) (as nil (Lst Int))) (as nil (Lst Bool))))
(assert (forall ((l (Lst Int)) (b (Lst Bool)))
  (=> (holds l b) (and (= b (as nil (Lst Bool))) (match l ((nil false) ((cons h t) (= h 1))))))))
(check-sat)
