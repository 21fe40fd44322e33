; error: 3:1: more levels than were pushed
(push 1)
(pop 2)
(check-sat)
