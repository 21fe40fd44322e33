; A tank gains 4 litres while it holds less than 7, and so passes 7.
(set-logic HORN)
(declare-fun tank (Int) Bool)
(assert (tank 4))
(assert (forall ((v Int)) (=> (and (tank v) (< v 7)) (tank (+ v 4)))))
(assert (! (forall ((v Int)) (=> (tank v) (<= v 7))) :named capacity))
(check-sat)
