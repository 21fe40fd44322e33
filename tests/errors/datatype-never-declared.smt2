; error: 2:48: unknown sort 'Row'
(declare-datatype Grid ((grid (rows (Array Int Row)))))
(declare-datatype Cell ((cell (value Int))))
(check-sat)
