#!/usr/bin/env bash
# Fuzzes one reader with libFuzzer, under AddressSanitizer and UndefinedBehaviorSanitizer.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/../.."

if [[ $# -lt 2 || ! $1 =~ ^(smt2|ehc|irt)$ ]]; then
  echo "usage: tests/fuzz/run.sh smt2|ehc|irt SECONDS [OPTION OF LIBFUZZER...]" >&2
  exit 2
fi
target=$1 seconds=$2
build='build-fuzz'
corpus=$build/corpus/$target

z3_root=
[[ -d .deps/z3 ]] && z3_root=$PWD/.deps/z3
CC=${CC:-clang} cmake -S . -B "$build" -DEHC_FUZZ=ON -DZ3_ROOT="$z3_root"
cmake --build "$build" --target "fuzz_$target" --parallel "$(nproc)"

mkdir -p "$corpus"
find tests docs benchmarks/case-studies -name "*.$target" -exec cp -f -t "$corpus" {} +
exec "$build/tests/fuzz/fuzz_$target" -max_total_time="$seconds" -max_len=4096 -timeout=25 \
  -artifact_prefix="$build/$target-" -print_final_stats=1 "${@:3}" "$corpus"
