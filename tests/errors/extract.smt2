; error: 2:16: there are no bits 4 down to 0 in 4
(assert (= ((_ extract 4 0) #x1) #x1))
(check-sat)
