; An assertion is classical: one of the two holds, and neither follows.
; expect: unsat,unsat,sat
(declare-rel idle (Int))
(declare-rel busy (Int))
(assert (forall ((x Int)) (=> (not (busy x)) (idle x))))
(query (idle 0))
(query (busy 0))
(query (or (idle 0) (busy 0)))
