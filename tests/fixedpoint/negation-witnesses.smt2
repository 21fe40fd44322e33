; expect: sat,sat
; stdout: (derives (guest 2))
; stdout: it must be asked for by --cex or :print-answer
(declare-rel guest (Int))
(declare-rel paid (Int))
(declare-var g Int)
(rule (guest 1))
(rule (guest 2))
(rule (paid 1))
(query (and (guest g) (not (paid g))) :print-answer true)
(query (and (guest g) (not (paid g))))
(get-proof)
