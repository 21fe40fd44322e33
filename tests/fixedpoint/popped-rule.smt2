; expect: sat
; error: 8:1: the rule on line 5 has been popped
(declare-rel goal ())
(push)
(rule goal)
(query goal)
(pop)
(query goal)
