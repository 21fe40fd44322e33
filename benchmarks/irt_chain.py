#!/usr/bin/env python3
"""Writes a program that is one chain of monadic binds, each with three implicits."""

import argparse

from runner.arguments import count

_MONAD = """\
data HST <p >q >a
type SST i o a = HST {w:Int | w = i} {w:Int | w = o} a

(>>=) :: [w1 w2 w3] -> SST w1 w2 a -> (a -> SST w2 w3 b) -> SST w1 w3 b
pure :: [w] -> a -> SST w w a
get :: [w] -> SST w w w
set :: w:Int -> HST Int w ()
"""


def chain(binds: int) -> str:
    """A safe program that reads a counter and increments it, by turns."""
    steps = ["set (x + 1)" if index % 2 else "x <- get" for index in range(binds)]
    body = "".join(f"  {step}\n" for step in [*steps, "pure ()"])
    return f"{_MONAD}\nmain :: [n] -> SST n (n + {binds // 2}) ()\nmain = do\n{body}"


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("binds", type=count, help="the length of the chain")
    print(chain(parser.parse_args().binds), end="")
