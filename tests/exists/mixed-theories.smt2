; One witness needs an equation of sets, one a constructor, and one an inequality.
; options: --engine=elim --qe=auto
; expect: sat
(declare-datatype Entry ((entry (key Int) (weight Int))))
(declare-fun added ((Array Int Bool) Entry (Array Int Bool)) Bool)
(declare-fun opened (Entry Int) Bool)
(declare-fun roomy (Int Int) Bool)
(assert (forall ((s (Array Int Bool)) (e Entry))
  (exists ((t (Array Int Bool))) (and (added s e t)
    (exists ((w Int)) (and (opened e w) (exists ((room Int)) (roomy w room))))))))
(assert (forall ((s (Array Int Bool)) (e Entry) (t (Array Int Bool)))
  (=> (added s e t) (= t (store s (key e) true)))))
(assert (forall ((e Entry) (w Int)) (=> (opened e w) (= e (entry (key e) w)))))
(assert (forall ((w Int) (room Int)) (=> (roomy w room) (and (> room w) (> room (- w))))))
(check-sat)
