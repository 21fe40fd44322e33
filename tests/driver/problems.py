"""Small SMT-LIB problems that several suites use."""

COUNTER = """
(set-logic HORN)
(declare-fun count (Int) Bool)
(assert (count 0))
(assert (forall ((n Int)) (=> (and (count n) (< n 5)) (count (+ n 1)))))
"""


def at_most(bound: int) -> str:
    """Asks whether COUNTER stays within `bound`."""
    return f"(assert (forall ((n Int)) (=> (count n) (<= n {bound}))))\n(check-sat)\n"


SAFE = COUNTER + at_most(5)
UNSAFE = COUNTER + at_most(4)

# About the 10^15th number of a pseudo-random sequence. Engines can work on it, but none can finish.
HARD = """
(set-logic HORN)
(declare-fun random (Int Int) Bool)
(assert (random 0 1))
(assert (forall ((i Int) (x Int))
  (=> (random i x) (random (+ i 1) (mod (+ (* 48271 x) i) 2305843009213693951)))))
(assert (forall ((i Int) (x Int))
  (=> (and (random i x) (= i 1000000000000000)) (< x 1152921504606846976))))
(check-sat)
"""
