; Only what is negated is evaluated, so the relation above it may be infinite.
; expect: unsat,sat
(declare-rel wall (Int))
(declare-rel at (Int))
(declare-var x Int)
(rule (=> (<= 4 x 9) (wall x)))
(rule (at 0))
(rule (=> (and (at x) (not (wall (+ x 1)))) (at (+ x 1))))
(rule (=> (at x) (at (- x 1))))
(query (and (at x) (> x 3)))
(query (at 3))
