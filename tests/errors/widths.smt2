; error: 2:16: must be (_ BitVec 4), but is (_ BitVec 1)
(assert (= #x1 #b1))
(check-sat)
