; Selectors name the witnesses that a constructor equation asks for.
; options: --engine=elim --qe=congruence
; expect: sat
(declare-datatype Tree ((leaf) (fork (left Tree) (right Tree))))
(declare-fun split (Tree Tree Tree) Bool)
(assert (forall ((t Tree)) (=> ((_ is fork) t) (exists ((l Tree) (r Tree)) (split t l r)))))
(assert (forall ((t Tree) (l Tree) (r Tree)) (=> (split t l r) (= t (fork l r)))))
(check-sat)
