; Recursion through another datatype, and the old syntax with a parameter.
; expect: unsat
(declare-datatypes (T) ((Lst nil (cons (hd T) (tl Lst)))))
(declare-datatype Tree ((node (label Int) (kids (Lst Tree)))))
(declare-fun grown (Tree) Bool)
(assert (grown (node 0 (as nil (Lst Tree)))))
(assert (forall ((t Tree)) (=> (grown t) (grown (node (+ (label t) 1) (cons t (kids t)))))))
(assert (forall ((t Tree)) (=> (and (grown t) (is-cons (kids t))) (< (label (hd (kids t))) 1))))
(check-sat)
