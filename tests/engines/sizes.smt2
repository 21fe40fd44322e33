; Every model needs a recursive function, such as the size of a list.
; options: --engine=spacer --model
; options: --engine=pdr --model
; expect: sat
; stdout: (define-funs-rec
(declare-datatype Seq ((end) (link (first Int) (rest Seq))))
(declare-fun join (Seq Seq Seq) Bool)
(assert (forall ((b Seq)) (join end b b)))
(assert (forall ((x Int) (a Seq) (b Seq) (c Seq))
  (=> (join a b c) (join (link x a) b (link x c)))))
(declare-fun length (Seq Int) Bool)
(assert (length end 0))
(assert (forall ((x Int) (a Seq) (n Int)) (=> (length a n) (length (link x a) (+ n 1)))))
(assert (forall ((a Seq) (b Seq) (c Seq) (i Int) (j Int) (k Int))
  (=> (and (join a b c) (length a i) (length b j) (length c k)) (= k (+ i j)))))
(check-sat)
