; expect: unsat
; error: 9:1: to Z3's check-sat they are constants
(set-logic HORN)
(declare-var x Int)
(assert (= x 1))
(check-sat)
(reset)
(declare-var x Int)
(assert (= x 1))
(check-sat)
