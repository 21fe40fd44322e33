; The leak outruns the pump, whatever is chosen.
; options: --engine=game --cex
; options: --engine=duel --cex
; expect: unsat
; stdout: (pump (any pump!1))
; stdout: (requires (> level 0.0))
(declare-fun tank (Real) Bool)
(assert (tank 2.0))
(assert (forall ((level Real))
  (=> (tank level) (exists ((pump Real)) (and (< pump 1.0) (tank (- (+ level pump) 1.5)))))))
(assert (forall ((level Real)) (=> (tank level) (> level 0.0))))
(check-sat)
