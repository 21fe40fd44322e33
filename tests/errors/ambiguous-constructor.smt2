; error: 3:12: write (as none SORT)
(declare-datatype Opt (par (T) ((none) (some (it T)))))
(assert (= none none))
(check-sat)
