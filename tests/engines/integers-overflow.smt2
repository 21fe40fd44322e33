; Over the integers this would be safe, but the third step wraps around.
; options: --engine=spacer
; options: --engine=pdr
; expect: unsat
(declare-fun loop ((_ BitVec 32)) Bool)
(assert (loop #x00000001))
(assert (forall ((x (_ BitVec 32))) (=> (loop x) (loop (bvadd x #x30000000)))))
(assert (forall ((x (_ BitVec 32))) (=> (loop x) (bvsgt x #x00000000))))
(check-sat)
