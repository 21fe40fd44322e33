; expect: sat
(declare-fun grid ((Array Int (Array Int Real)) (Array Int Int Bool)) Bool)
(assert (forall ((m (Array Int Int Bool)))
  (grid ((as const (Array Int (Array Int Real))) ((as const (Array Int Real)) 1.0)) (store m 1 2 true))))
(assert (forall ((g (Array Int (Array Int Real))) (m (Array Int Int Bool)))
  (=> (grid g m) (and (= (select (select g 4) 5) 1.0) (select m 1 2)))))
(check-sat)
