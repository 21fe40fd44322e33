; expect: sat,unsat
; stdout: (clause 2 :line 7 :name "grow")
; stdout: (define-fun reach (
(declare-rel reach (Int))
(declare-var x Int)
(rule (reach 0))
(rule (=> (reach x) (reach (+ x 2))) grow)
(query (reach 2) :print-answer true)
(query (reach -2) :print-certificate true)
