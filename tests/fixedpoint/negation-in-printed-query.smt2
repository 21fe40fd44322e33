; As z3py prints a query. Read classically, it would be unreachable.
; error: 6:1: write it with `rule`
(declare-fun k () Int)
(declare-rel busy (Int))
(declare-rel goal ())
(assert (=> (not (busy k)) goal))
(query goal)
