"""Every run of a campaign as a row of a tab-separated file, for a spreadsheet or for awk."""

from __future__ import annotations

import csv
from dataclasses import asdict, fields
from pathlib import Path

from runner.campaign import Campaign
from runner.measure import Result


def write_table(campaign: Campaign, path: Path) -> None:
    columns = [*(field.name for field in fields(Result)), "track", "expected"]
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("w", encoding="utf-8", newline="") as file:
        table = csv.DictWriter(file, columns, delimiter="\t", lineterminator="\n")
        table.writeheader()
        for solver in campaign.solvers:
            for task, result in campaign.results_of(solver):
                table.writerow({**asdict(result), "track": task.track, "expected": task.expected})
