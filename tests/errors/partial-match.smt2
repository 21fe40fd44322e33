; error: 3:9: does not cover every constructor
(declare-datatype Bit ((on) (off)))
(assert (match on ((on true))))
(check-sat)
