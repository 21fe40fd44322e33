; The sum of a list is no function of its size.
; options: --model
; expect: sat
; stdout: sum!
(declare-datatype Seq ((end) (link (first Int) (rest Seq))))
(declare-fun join (Seq Seq Seq) Bool)
(assert (forall ((b Seq)) (join end b b)))
(assert (forall ((x Int) (a Seq) (b Seq) (c Seq))
  (=> (join a b c) (join (link x a) b (link x c)))))
(declare-fun total (Seq Int) Bool)
(assert (total end 0))
(assert (forall ((x Int) (a Seq) (n Int)) (=> (total a n) (total (link x a) (+ n x)))))
(assert (forall ((a Seq) (b Seq) (c Seq) (i Int) (j Int) (k Int))
  (=> (and (join a b c) (total a i) (total b j) (total c k)) (= k (+ i j)))))
(check-sat)
