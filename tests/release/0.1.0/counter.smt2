; A loop adds 2 to total, n times. The claim is that total can then be halved exactly.
;
;   ehcsolve --model counter.smt2

(set-logic HORN)

(declare-fun loop (Int Int Int) Bool)
(declare-fun half (Int Int) Bool)

; The loop starts, and takes a step.
(assert (forall ((n Int)) (=> (>= n 0) (loop n 0 0))))
(assert (forall ((n Int) (i Int) (total Int))
  (=> (and (loop n i total) (< i n)) (loop n (+ i 1) (+ total 2)))))

; When it ends, there is a number h for which `half` holds...
(assert (forall ((n Int) (i Int) (total Int))
  (=> (and (loop n i total) (>= i n)) (exists ((h Int)) (half total h)))))

; ...and `half` holds only of a number and its exact half.
(assert (forall ((total Int) (h Int)) (=> (half total h) (= total (* 2 h)))))

(check-sat)
