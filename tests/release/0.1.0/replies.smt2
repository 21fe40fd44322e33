; expect: sat,unsat
; stdout: success
; stdout: say "hello"
; stdout: (:name "ehcsolve")
; stdout: unsupported
; stdout: (error "model is not available: nothing has been checked since the last change")
; stdout: (define-fun p () Bool
; stdout: (error "model is not available: the last answer has none")
; stdout: (counterexample
(set-option :print-success true)
(set-option :fp.spacer.anything 3)
(echo "say ""hello""")
(get-info :name)
(get-unsat-core)
(declare-const p Bool)
(get-model)
(check-sat)
(get-model)
(assert false)
(check-sat)
(get-model)
(get-proof)
