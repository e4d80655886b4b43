"""How soon the lab answers a click."""

import json

from ..report import Report
from ..system import note, run


def click_latency(report: Report) -> None:
    note("Building the site")
    run("make", "site", env={"FEATURES": ""})
    run("scripts/browser", "chromium")
    for click in json.loads(run("node", "tests/browser/lab-latency.js")):
        report.check(f"Lab, {click['name']}: ms", float(click["ms"]), "≤", 100)
