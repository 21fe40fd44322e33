; Every model needs a recursive function, such as the size of a list.
; options: --engine=spacer --model
; options: --engine=pdr --model
; expect: sat
; stdout: (define-funs-rec
; stdout: (size!1 a)
(declare-datatype Chain ((end) (link (first Int) (rest Chain))))
(declare-fun join (Chain Chain Chain) Bool)
(assert (forall ((b Chain)) (join end b b)))
(assert (forall ((x Int) (a Chain) (b Chain) (c Chain))
  (=> (join a b c) (join (link x a) b (link x c)))))
(declare-fun length (Chain Int) Bool)
(assert (length end 0))
(assert (forall ((x Int) (a Chain) (n Int)) (=> (length a n) (length (link x a) (+ n 1)))))
(assert (forall ((a Chain) (b Chain) (c Chain) (i Int) (j Int) (k Int))
  (=> (and (join a b c) (length a i) (length b j) (length c k)) (= k (+ i j)))))
(check-sat)
