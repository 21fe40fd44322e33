; The loop has one linear invariant while it climbs, and another while it descends.
; options: --engine=spacer
; options: --engine=pdr
; expect: sat
(declare-fun walk (Int Int) Bool)
(assert (walk 0 0))
(assert (forall ((t Int) (h Int))
  (=> (walk t h) (walk (+ t 1) (ite (< t 30000) (+ h 2) (- h 3))))))
(assert (forall ((h Int)) (=> (walk 50000 h) (= h 0))))
(check-sat)
