; error: 3:13: changes what the theories mean
(set-option :rewriter.hi_div0 true)
(set-option :rewriter.hi_div0 false)
(check-sat)
