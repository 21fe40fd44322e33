; error: 2:19: bad datatype
(declare-datatype Stream ((more (rest Stream))))
(check-sat)
