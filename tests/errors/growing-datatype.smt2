; error: 2:55: too large
(declare-datatype Nest (par (T) ((leaf) (nest (inner (Nest (Nest T)))))))
(check-sat)
