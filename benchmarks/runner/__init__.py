"""The parts of the benchmark runner. docs/runner.md describes the whole."""
