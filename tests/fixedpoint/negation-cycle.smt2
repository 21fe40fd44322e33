; error: 5:1: negation is not stratified: this rule negates 'busy'
(declare-rel idle ())
(declare-rel busy ())
(rule (=> idle busy))
(rule (=> (not busy) idle))
(query idle)
