; The sum of a list is no function of its size.
; options: --no-engine=lemmas --model
; expect: sat
; stdout: sum!
(declare-datatype Chain ((end) (link (first Int) (rest Chain))))
(declare-fun join (Chain Chain Chain) Bool)
(assert (forall ((b Chain)) (join end b b)))
(assert (forall ((x Int) (a Chain) (b Chain) (c Chain))
  (=> (join a b c) (join (link x a) b (link x c)))))
(declare-fun total (Chain Int) Bool)
(assert (total end 0))
(assert (forall ((x Int) (a Chain) (n Int)) (=> (total a n) (total (link x a) (+ n x)))))
(assert (forall ((a Chain) (b Chain) (c Chain) (i Int) (j Int) (k Int))
  (=> (and (join a b c) (total a i) (total b j) (total c k)) (= k (+ i j)))))
(check-sat)
