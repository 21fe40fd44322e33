; error: 2:36: unknown name 'x'
(assert (and (forall ((x Bool)) x) x))
(check-sat)
