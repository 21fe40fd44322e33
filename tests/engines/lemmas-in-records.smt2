; `twice` has its argument and its result in one record, so it is a function only of the fields.
; options: --engine=lemmas
; expect: sat
(declare-datatypes ((Nat 0)) (((zero) (next (before Nat)))))
(declare-datatypes ((Pair 0)) (((pair (from Nat) (to Nat)))))
(declare-fun twice (Pair) Bool)
(declare-fun half (Nat Nat) Bool)
(assert (twice (pair zero zero)))
(assert (forall ((a Nat) (b Nat)) (=> (twice (pair a b)) (twice (pair (next a) (next (next b)))))))
(assert (half zero zero))
(assert (half (next zero) zero))
(assert (forall ((a Nat) (b Nat)) (=> (half a b) (half (next (next a)) (next b)))))
(assert (forall ((a Nat) (b Nat) (c Nat)) (=> (and (twice (pair a b)) (half b c)) (= a c))))
(check-sat)
