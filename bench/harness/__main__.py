"""Runs the chosen sections, prints their tables, and on request puts the main ones into docs/benchmarks.md."""

import os
import platform
import re
import shutil
import sys
import time
from collections.abc import Callable
from pathlib import Path

import imagecodecs

from .report import Report, Target, targets_table
from .sections import (
    edges,
    first_release,
    frames,
    lab,
    methods,
    mix,
    published,
    scale,
    screen,
    screen_limits,
    simd,
    sites,
)
from .system import OUTPUT, OWN_IMAGES, QUICK, ROOT, WORK, BenchError, Skipped, cores, flag, note, run

DOCS = ROOT / "docs" / "benchmarks.md"

SECTIONS: dict[str, Callable[[Report], None]] = {
    "screen": screen.against_peers,
    "screen-edges": screen_limits.edge_cases,
    "screen-memory": screen_limits.model_memory,
    "screen-scale": screen_limits.large_images,
    "screen-cores": screen_limits.two_cores,
    "mix": mix.against_peers,
    "mix-gain": first_release.mix_decoder,
    "exact": mix.cost_of_exactness,
    "methods": methods.by_class,
    "simd": simd.over_scalar,
    "edges": edges.edge_cases,
    "memory": scale.model_memory,
    "scale": scale.large_images,
    "ccitt": published.ccitt,
    "calgary": published.calgary,
    "lab": lab.click_latency,
    "animations": frames.against_peers,
    "long": frames.long_ones,
    "sites": sites.converted_sites,
}
#: The sections that measure the folder of images.
FOR_ANY_FOLDER = ["screen", "mix", "exact", "methods"]


def chosen_sections() -> list[str]:
    names = os.environ.get("ONLY", "").replace(",", " ").split()
    for name in names:
        if name not in SECTIONS:
            raise BenchError(f"there is no section {name!r}; set ONLY to some of {','.join(SECTIONS)}")
    return list(dict.fromkeys(names)) or (FOR_ANY_FOLDER if OWN_IMAGES else list(SECTIONS))


def machine() -> str:
    details = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", details.read_text() if details.exists() else "")
    rust, node = (run(tool, "--version").decode() for tool in ("rustc", "node"))
    return (
        f"Measured on {model[1] if model else platform.machine()}, {cores()} cores, {platform.system()}, "
        f"with Rust {rust.split()[1]}, Node {node.strip().removeprefix('v')} and {imagecodecs.jpegxl_version()}."
    )


def put_in_docs(name: str, markdown: str) -> None:
    start, end = f"<!-- {name} -->", f"<!-- /{name} -->"
    before, found_start, rest = DOCS.read_text(encoding="utf-8").partition(start)
    _, found_end, after = rest.partition(end)
    if not (found_start and found_end):
        raise BenchError(f"{DOCS} has no place for {name}; add the lines {start} and {end}")
    DOCS.write_text(f"{before}{start}\n\n{markdown}\n\n{end}{after}", encoding="utf-8")
    if name == "mix":
        shutil.copy(OUTPUT / mix.PLOT, DOCS.parent)


def show(markdown: str) -> None:
    print(markdown, end="\n\n", flush=True)
    with (OUTPUT / "report.md").open("a", encoding="utf-8") as saved:
        saved.write(markdown + "\n\n")


def run_sections(names: list[str]) -> bool:
    """One section's failure does not stop the rest. Returns whether none failed."""
    targets: list[Target] = []
    all_ran = True
    for name in names:
        report, start = Report(), time.monotonic()
        show(f"## {name}")
        try:
            SECTIONS[name](report)
        except (Skipped, BenchError) as error:
            all_ran &= isinstance(error, Skipped)
            show(f"{'Skipped' if isinstance(error, Skipped) else 'Failed'}: {error}")
            continue
        show(report.markdown())
        note(f"({name} took {time.monotonic() - start:.0f} s)\n")
        targets += report.targets
        if flag("DOCS") and report.for_docs:
            put_in_docs("machine", machine())
            put_in_docs(name, report.docs())
    missed = [target for target in targets if not target.is_met]
    if targets:
        show(f"## {len(targets) - len(missed)} of {len(targets)} targets met")
    if missed:
        show(targets_table(missed))
    return all_ran


def main() -> bool:
    names = chosen_sections()
    if flag("DOCS") and (QUICK or OWN_IMAGES):
        raise BenchError("the docs hold full runs on the corpus only; leave out DOCS, or QUICK and IMAGES")
    for folder in (WORK, OUTPUT):
        shutil.rmtree(folder, ignore_errors=True)
        folder.mkdir(parents=True)
    warning = " QUICK is set: rough builds and few, small images, so the results prove nothing."
    show(machine() + warning * QUICK)
    all_ran = run_sections(names)
    note(f"The report is in {OUTPUT.relative_to(ROOT)}/")
    return all_ran


try:
    sys.exit(0 if main() else 1)
except BenchError as error:
    sys.exit(f"bench: {error}")
except KeyboardInterrupt:
    sys.exit(130)
