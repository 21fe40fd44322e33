; error: 4:1: can only be asked about with `query`
(declare-rel idle ())
(declare-rel busy ())
(rule (=> (not busy) idle))
(assert (not idle))
(check-sat)
