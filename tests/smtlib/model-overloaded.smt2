; Only its sort tells which `off` is meant, so the model must give that.
; options: --model
; expect: sat
; stdout: (as off Fan)
(declare-datatype Lamp ((off) (on)))
(declare-datatype Fan ((off) (speed (level Int))))
(declare-const fan Fan)
(assert (= fan (as off Fan)))
(check-sat)
