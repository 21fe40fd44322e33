; Sizes alone admit a counterexample that the lists do not, which must not become the answer.
; options: --engine=spacer
; options: --engine=pdr
; expect: sat
(declare-datatype Seq ((end) (link (first Int) (rest Seq))))
(declare-fun ones (Seq) Bool)
(assert (ones end))
(assert (forall ((a Seq)) (=> (ones a) (ones (link 1 a)))))
(assert (forall ((x Int) (a Seq)) (=> (ones (link x a)) (= x 1))))
(check-sat)
