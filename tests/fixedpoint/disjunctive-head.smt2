; error: 4:1: cannot be a disjunction
(declare-rel idle ())
(declare-rel busy ())
(rule (or idle busy))
(query idle)
