; error: 3:18: takes 1 argument, not 0
(declare-sort Box 1)
(declare-const b Box)
(check-sat)
