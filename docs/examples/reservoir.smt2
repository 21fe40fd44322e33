; A game. Each day the operator releases 0, 2 or 4 units, and then 1 to 3 units of rain fall.
; The level must stay between 2 and 6.
; expect: sat
; options: --engine=game
(declare-fun morning (Int) Bool)
(declare-fun evening (Int) Bool)
(assert (morning 4))
(assert (forall ((level Int))
  (=> (morning level)
      (exists ((release Int))
        (and (or (= release 0) (= release 2) (= release 4)) (evening (- level release)))))))
(assert (forall ((level Int) (rain Int))
  (=> (and (evening level) (<= 1 rain 3)) (morning (+ level rain)))))
(assert (forall ((level Int)) (=> (morning level) (<= 2 level 6))))
(check-sat)
