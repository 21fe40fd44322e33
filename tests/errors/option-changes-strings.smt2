; error: 2:13: changes what the theories mean
(set-option :encoding ascii)
(check-sat)
