; expect: sat,unsat
; stderr: 3:56: warning: the sort 'Row' is used before it is declared
(declare-datatypes ((Grid 0)) (((grid (rows (Array Int Row))))))
(declare-datatype Cell ((cell (value Int))))
(declare-datatype Row ((row (first Cell) (mark Mark))))
(declare-datatype Mark ((plain) (bold)))
(declare-fun made (Grid) Bool)
(assert (made (grid ((as const (Array Int Row)) (row (cell 3) bold)))))
(assert (forall ((g Grid)) (=> (made g) (= (value (first (select (rows g) 5))) 3))))
(check-sat)
(assert (forall ((g Grid)) (=> (made g) (= (mark (select (rows g) 5)) plain))))
(check-sat)
