; Non-termination of `while (x > 0) { x += y; y += 1 or -1; }`, from some x and y below 10.
; A recurrent set holds an initial state, implies the loop's condition, and can always be stayed in.
; expect: sat
(declare-fun recurrent (Int Int) Bool)
(assert (exists ((x Int) (y Int)) (and (< x 10) (< y 10) (recurrent x y))))
(assert (forall ((x Int) (y Int))
  (=> (recurrent x y)
      (and (> x 0) (exists ((d Int)) (and (or (= d 1) (= d (- 1))) (recurrent (+ x y) (+ y d))))))))
(check-sat)
