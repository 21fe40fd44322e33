; A rule that holds does no harm. One that is false is an error, even if the goal is derivable.
; expect: unsat,sat
; error: 10:1: clause 3 (small) is false where n = 5
(declare-rel size (Int))
(declare-var n Int)
(rule (size 5))
(rule (=> (size n) (> n 0)))
(query (size 4))
(query (size 5))
(rule (=> (size n) (< n 5)) small)
(query (size 5))
