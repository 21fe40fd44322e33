; The guess is made before the coin is tossed.
; expect: unsat
(declare-fun guessed (Int) Bool)
(assert (exists ((guess Int)) (guessed guess)))
(assert (forall ((guess Int) (coin Int)) (=> (and (guessed guess) (<= 0 coin 1)) (= guess coin))))
(check-sat)
