; error: 3:16: 'up' is not a constructor of Bit
(declare-datatype Bit ((on) (off)))
(assert ((_ is up) on))
(check-sat)
