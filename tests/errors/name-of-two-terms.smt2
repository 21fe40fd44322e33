; error: 5:9: 'n' is ambiguous
(declare-const a Int)
(assert (! (> a 0) :named n))
(assert (or true (! (< a 0) :named n)))
(assert n)
(check-sat)
