; The model has a constant array with two indices, which must read back.
; expect: sat
(declare-const grid (Array Int Bool Int))
(assert (> (select grid 0 true) 5))
(check-sat)
