#!/bin/sh
# Runs a test, and fails it if a solver that it started has logged a defect, such as a wrong witness
# from one of our engines. The verdict does not show those, since another engine gives it.
EHC_DEFECT_LOG=$(mktemp) || exit 1
export EHC_DEFECT_LOG
trap 'rm -f "$EHC_DEFECT_LOG"' EXIT

"$@"
status=$?
if [ -s "$EHC_DEFECT_LOG" ]; then
  echo "FAILED: the solver has logged defects:"
  sort "$EHC_DEFECT_LOG" | uniq -c
  exit 1
fi
exit "$status"
