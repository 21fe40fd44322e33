; error: 5:9: unknown name 'p'
(push)
(declare-const p Bool)
(pop)
(assert p)
(check-sat)
