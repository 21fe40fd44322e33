; error: 2:55: more than 20000 characters
(declare-datatype Nest (par (T) ((leaf) (nest (inner (Nest (Nest T)))))))
(check-sat)
