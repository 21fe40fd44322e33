"""The parts of the benchmark runner. docs/benchmarks.md describes the whole."""
