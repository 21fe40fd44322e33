"""Lays out problems as the repository of the CHC-COMP benchmarks does."""

from __future__ import annotations

from pathlib import Path


def write_track(checkout: Path, track: str, tasks: dict[str, tuple[str, bool | None]]) -> None:
    """`tasks` maps a name to the problem's text and to whether it is `sat`, if that is known."""
    for folder in ("family", "properties"):
        (checkout / folder).mkdir(parents=True, exist_ok=True)
    (checkout / "properties/check-sat.prp").write_text("check-sat\n")
    (checkout / f"{track}.set").write_text("".join(f"./family/{name}.yml\n" for name in tasks))
    for name, (text, is_sat) in tasks.items():
        verdict = "" if is_sat is None else f"expected_verdict: {str(is_sat).lower()}\n  "
        (checkout / f"family/{name}.smt2").write_text(text)
        (checkout / f"family/{name}.yml").write_text(
            f"format_version: '2.0'\ninput_files: {name}.smt2\n"
            f"properties:\n- {verdict}property_file: ../properties/check-sat.prp\n"
        )
