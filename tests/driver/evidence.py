"""Follows one script all the way: its verdict, its witness read back, and its certificate."""

from __future__ import annotations

import tempfile
from pathlib import Path

from program import Z3, ehcsolve, require, require_verdicts
from runner import sexp
from runner.certificates import Confirmation, confirm, judges


def require_evidence(script: str, verdict: str) -> str:
    """Returns the witness. The z3 program must confirm the certificate."""
    with tempfile.TemporaryDirectory() as folder:
        certificate, witness = Path(folder, "certificate"), Path(folder, "witness")
        options = ["--timeout=30", "--model", "--cex", f"--certificate={certificate}"]
        run = ehcsolve(*options, stdin=script)
        require_verdicts(run, [verdict])
        found = confirm(certificate, judges(Z3, "cvc5")[0], timeout=30)
        require(found is Confirmation.CONFIRMED, f"the certificate is {found.value}", run)
        text = sexp.split(run.stdout)[1]
        witness.write_text(text)
        kind = "cex" if text.startswith("(counterexample") else "model"
        review = ehcsolve("--timeout=30", f"--check-{kind}={witness}", stdin=script)
        require(review.stdout == "valid\n", f"expected this to read back:\n{text}", review)
    return text
