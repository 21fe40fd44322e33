; Sizes alone admit a counterexample that the lists do not, which must not become the answer.
; options: --engine=spacer
; expect: sat
(declare-datatype Chain ((end) (link (first Int) (rest Chain))))
(declare-fun ones (Chain) Bool)
(assert (ones end))
(assert (forall ((a Chain)) (=> (ones a) (ones (link 1 a)))))
(assert (forall ((x Int) (a Chain)) (=> (ones (link x a)) (= x 1))))
(check-sat)
