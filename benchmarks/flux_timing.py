#!/usr/bin/env python3
"""Times ehcsolve on Flux's command line, beside z3 and beside another build of itself."""

from __future__ import annotations

import argparse
import csv
import json
import os
import statistics
import subprocess
import tempfile
import threading
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import flux_shapes
from runner.solvers import add_program_options

FLUX_FLAGS = ["-q", "--stdin", "--sorted-solution", "--json", "--allowho", "--allowhoqs"]


@dataclass(frozen=True)
class Cost:
    seconds: float
    mebibytes: float
    output: str


def measure(command: Sequence[str], path: Path, limit: float = 600) -> Cost:
    """Runs the command with the file as its standard input."""
    with path.open() as source, tempfile.TemporaryFile("w+") as output:
        start = time.perf_counter()
        process = subprocess.Popen(command, stdin=source, stdout=output, stderr=subprocess.DEVNULL)
        timer = threading.Timer(limit, process.kill)
        timer.start()
        _, process.returncode, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        timer.cancel()
        output.seek(0)
        return Cost(seconds, usage.ru_maxrss / 1024, output.read())


class Bench:
    def __init__(self, ehcsolve: str, z3: str, folder: Path) -> None:
        self.ehcsolve = ehcsolve
        self.flux = [ehcsolve, "--fixpoint", *FLUX_FLAGS]
        self.z3 = [z3, "-in"]
        self.folder = folder

    def write(self, text: str, name: str = "problem") -> Path:
        (self.folder / name).write_text(text)
        return self.folder / name

    def prove(self, text: str) -> Cost:
        cost = measure(self.flux, self.write(text))
        if '"Safe"' not in cost.output[:30]:
            raise SystemExit(f"a safe function was not proved: {cost.output[:200]}")
        return cost

    def idle_z3(self) -> float:
        empty = self.write("", "empty")
        return statistics.median(measure(self.z3, empty).seconds for _ in range(101))

    def small_files(self, folder: Path) -> None:
        times = [
            statistics.median(measure(self.flux, path).seconds for _ in range(3))
            for path in sorted(folder.rglob("*.smt2"))
        ]
        ours, theirs = statistics.median(times), self.idle_z3()
        trivial = self.write("(declare-const x Int) (assert (> x 0)) (check-sat)")
        working = statistics.median(measure(self.z3, trivial).seconds for _ in range(21))
        print(f"median of {len(times)} files: {1000 * ours:.1f} ms")
        print(f"  z3 on an empty script: {1000 * theirs:.1f} ms, ratio {ours / theirs:.2f}")
        print(f"  z3 on one assertion: {1000 * working:.1f} ms, ratio {ours / working:.2f}")

    def corpus(self, listing: Path, other: str) -> None:
        """The two builds take turns on each file, and at going first."""
        with listing.open() as rows:
            files = {
                listing.parent / row["file"]: row["track"]
                for row in csv.DictReader(rows, delimiter="\t")
            }
        commands = [self.flux, [other, *self.flux[1:]]]
        times = {}
        for number, path in enumerate(files):
            order = -1 if number % 2 else 1
            times[path] = [measure(command, path).seconds for command in commands[::order]][::order]
        for track in sorted(set(files.values())):
            ours, theirs = zip(*(times[path] for path in files if files[path] == track))
            print(f"{track}: {sum(ours):.1f} s, against {sum(theirs):.1f} s")
        ours, theirs = zip(*times.values())
        own, others = 1000 * statistics.median(ours), 1000 * statistics.median(theirs)
        print(f"the median file: {own:.1f} ms, against {others:.1f} ms")
        print(f"the slowest file: {max(ours):.2f} s, against {max(theirs):.2f} s", flush=True)

    def faults(self, seeds: int, other: str) -> None:
        for seed in range(seeds):
            safe = flux_shapes.mixed(1000, seed).text()
            ours = self.prove(safe).seconds
            theirs = measure([other, *self.flux[1:]], self.write(safe)).seconds
            function = flux_shapes.mixed(1000, seed, faults=20)
            cost = measure(self.flux, self.write(function.text()))
            status = json.loads(cost.output)["status"]
            blamed = [tag for _, tag in status["contents"][1]] if status["tag"] == "Unsafe" else []
            found = "all" if blamed == function.faults else "NOT just those"
            print(f"1,000 statements, seed {seed}: {ours:.2f} s, against {theirs:.2f} s;", end=" ")
            print(f"with 20 faults {cost.seconds:.2f} s, {found} blamed", flush=True)

    def growth(self, sizes: Sequence[int]) -> None:
        """Small functions differ much, so each size gets as many statements as the largest."""
        for statements in sizes:
            seeds = range(max(sizes) // statements)
            texts = [flux_shapes.mixed(statements, seed).text() for seed in seeds]
            costs = [self.prove(text) for text in texts]
            megabytes = statistics.mean(map(len, texts)) / 1e6
            seconds = statistics.mean(cost.seconds for cost in costs)
            memory = statistics.mean(cost.mebibytes for cost in costs)
            size = f"{statements} statements, {megabytes:.2f} MB"
            print(f"{size}: {seconds:.2f} s, {memory:.0f} MiB", flush=True)

    def joins(self) -> None:
        texts = [flux_shapes.chain_of_joins(200, seed).text() for seed in range(9)]
        ours = statistics.median(self.prove(text).seconds for text in texts)
        print(f"200 joins: {1000 * ours:.0f} ms, {ours / self.idle_z3():.0f} times z3's empty run")

    def against_z3(self, sizes: Sequence[int], seeds: int) -> None:
        ratios = []
        for statements in sizes:
            for seed in range(seeds):
                text = flux_shapes.mixed(statements, seed).text()
                ours = self.prove(text)
                horn = measure([self.ehcsolve, "--emit=smtlib"], self.write(text)).output
                theirs = measure(self.z3, self.write(horn), limit=10)
                if theirs.output.strip() == "sat":
                    ratios.append(theirs.seconds / ours.seconds)
        mean = statistics.geometric_mean(ratios)
        print(f"z3 solves {len(ratios)} of {seeds * len(sizes)} in 10 s, {mean:.1f} times slower")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--files", type=Path, help="a folder of small .smt2 files in Flux's format")
    parser.add_argument("--growth", type=int, nargs="*", default=[100, 1000, 10000], metavar="N")
    parser.add_argument("--versus", type=int, nargs="*", default=[25, 50, 100, 200], metavar="N")
    parser.add_argument(
        "--seeds", type=int, default=5, help="for each size of --versus, and for --beside"
    )
    parser.add_argument("--beside", metavar="PATH", help="another build of ehcsolve")
    parser.add_argument("--corpus", type=Path, metavar="LIST", help="of constraints, for --beside")
    add_program_options(parser)
    options = parser.parse_args()
    if options.corpus and not options.beside:
        parser.error("--corpus needs --beside")
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(options.ehcsolve, options.z3, Path(folder))
        if options.files:
            bench.small_files(options.files)
        if options.corpus:
            bench.corpus(options.corpus, options.beside)
        if options.beside:
            bench.faults(options.seeds, options.beside)
        bench.joins()
        bench.growth(options.growth)
        if options.versus:
            bench.against_z3(options.versus, options.seeds)


if __name__ == "__main__":
    main()
