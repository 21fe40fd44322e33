; Quotes and backslashes survive in a model.
; expect: sat
(declare-fun said (String) Bool)
(assert (said "a ""quote"", a \ and \u{5c}u{41}"))
(assert (forall ((s String)) (=> (said s) (str.prefixof "a " s))))
(check-sat)
