; Some name differs from two given ones.
(set-logic HORN)
(declare-fun fresh (String String String) Bool)
(assert (forall ((a String) (b String))
  (exists ((c String)) (fresh a b c))))
(assert (forall ((a String) (b String) (c String))
  (=> (fresh a b c) (and (distinct c a) (distinct c b)))))
(check-sat)
