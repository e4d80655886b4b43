"""Animations against their peers, and long animations and scans in little memory.

Both time the `indexel` command as a whole, as they do `gif2webp`.
"""

import csv
import json
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, partial
from pathlib import Path
from statistics import geometric_mean, mean

from .. import builds, long_files
from ..coder import BUDGET
from ..report import Report, plain
from ..system import BENCH, DATA, QUICK, WORK, Skipped, note, run, timed

PEERS = ("source", "gifsicle", "webp", "jxl")
SIZE_TARGETS = {"screencast": 0.45, "sprite": 0.25}
CAP_MEGABYTES = 256


@cache
def command() -> Path:
    note("Building the command line")
    target = BENCH / "target" / ("command" + "-quick" * QUICK)
    run("cargo", "build", "--release", "--target-dir", target, env=builds.ROUGH_PROFILE if QUICK else None)
    return target / "release" / "indexel"


@dataclass(frozen=True)
class Animation:
    kind: str
    name: str
    frames: int
    file: Path
    size: int
    best_peer: int
    seconds: float
    gif2webp_seconds: float
    #: The size of each file that it comes back as, over the source's.
    restored: dict[str, float]


def measure(row: dict[str, str]) -> Animation:
    source, file = DATA / "animations" / row["class"] / row["name"], WORK / f"{row['name']}.ixl"
    encode = partial(run, command(), "encode", source, "--threads", 1, "--quiet", "-o", "-")
    ixl, seconds = timed(partial(encode, "--pixels-only", "--no-verify"), 4 * BUDGET)
    file.write_bytes(ixl)
    gif2webp = partial(run, "gif2webp", "-min_size", "-m", 6, "-q", 99, source, "-o", WORK / "peer.webp")
    exact = encode()
    restored = {
        name: len(run(command(), "decode", "-", "--format", name, stdin=exact)) / source.stat().st_size
        for name in ("gif", "png")
    }
    best = min(int(row[peer]) for peer in PEERS if row[peer])
    peer_seconds = timed(gif2webp, 4 * BUDGET)[1]
    return Animation(
        row["class"], row["name"], int(row["frames"]), file, len(ixl), best, seconds, peer_seconds, restored
    )


def against_peers(report: Report) -> None:
    table = DATA / "animations" / "peers.tsv"
    if not table.exists():
        raise Skipped(f"{table} is missing; set INDEXEL_DATA")
    with table.open(newline="", encoding="utf-8-sig") as lines:
        rows = sorted(
            csv.DictReader(lines, delimiter="\t"), key=lambda row: (row["class"], int(row["source"]))
        )
    run("scripts/need", "gif2webp", "webp")
    firsts = [next(row for row in rows if row["class"] == kind) for kind in SIZE_TARGETS]
    animations = [measure(row) for row in (firsts if QUICK else rows)]
    job = json.dumps({"library": builds.wasm(""), "files": [each.file for each in animations]}, default=str)
    timings = json.loads(run("node", BENCH / "time-playing.js", stdin=job.encode()))
    pace = {each.name: plays / decodes for each, (plays, decodes) in zip(animations, timings, strict=True)}

    def figures(group: list[Animation]) -> list[float]:
        ratios = [each.size / each.best_peer for each in group]
        speed = sum(each.gif2webp_seconds for each in group) / sum(each.seconds for each in group)
        return [geometric_mean(ratios), max(ratios), speed, min(pace[each.name] for each in group)]

    report.table(
        "Each animation at `balanced`.",
        ["File", "Frames", "Bytes", "Size / best peer", "Encode, × gif2webp", "wasm decode, × playing"],
        ([plain(each.name), each.frames, each.size, *figures([each])[1:]] for each in animations),
    )
    classes = {kind: [each for each in animations if each.kind == kind] for kind in SIZE_TARGETS}
    report.table(
        "Animations at `balanced`, on one thread.",
        [
            "Class",
            "Files",
            "Size / best peer",
            "Worst",
            "Encode, × gif2webp",
            "Slowest wasm decode, × playing",
        ],
        ([kind, len(group), *figures(group)] for kind, group in classes.items()),
        in_docs=True,
    )
    for kind, limit in SIZE_TARGETS.items():
        report.check(f"Size / best peer: {kind}", figures(classes[kind])[0], "≤", limit)
    _, worst, _, slowest = figures(classes["screencast"])
    report.check("Size / best peer: the worst screencast", worst, "≤", 0.75)
    report.check("wasm decode / playing: the slowest screencast", slowest, "≥", 10)
    report.check("Native encode / gif2webp", figures(animations)[2], "≥", 5)
    for name in ("gif", "png"):
        ratio = mean(each.restored[name] for each in animations)
        report.check(f"Restored as {name.upper()} / source: mean", ratio, "≤", 1.15)


def capped(*arguments: object) -> tuple[float, float]:
    """Processor seconds and peak megabytes of a command whose address space is capped. Fails if that is too little."""
    measures, cap = WORK / "measures.txt", f'ulimit -v {CAP_MEGABYTES * 10**6 // 1024} && exec "$@"'
    timer = ("/usr/bin/time", "-f", "%U %S %M", "-o", measures)
    run("sh", "-c", cap, "sh", *timer, command(), *arguments, "--threads", 2, "--force")
    user, system, kibibytes = map(float, measures.read_text().split())
    return user + system, kibibytes * 1024 / 1e6


def trip(make: Callable[[int], Path], length: int) -> dict[str, tuple[float, float]]:
    source = make(length)
    ixl, copy = source.with_suffix(".ixl"), source.with_stem("copy")
    return {"encode": capped("encode", source, "-o", ixl), "decode": capped("decode", ixl, "-o", copy)}


def long_ones(report: Report) -> None:
    run("scripts/need", "/usr/bin/time", "time")
    rows: list[list[str | float]] = []
    kinds = [
        ("frames of 1280×720", long_files.screencast, 200 if QUICK else 2000),
        ("pages of 1728×2376", long_files.scan, 16 if QUICK else 200),
    ]
    for unit, make, length in kinds:
        short, long = trip(make, length // 4), trip(make, length)
        for direction, (seconds, megabytes) in long.items():
            what, growth = f"{length:,} {unit}, {direction}", seconds / short[direction][0] / 4
            rows.append([what, seconds, growth, megabytes, short[direction][1]])
            report.check(f"{what}: time for each, over that of a quarter as many", growth, "≤", 1.25)
            report.check(f"{what}: MB", megabytes, "≤", CAP_MEGABYTES)
    report.table(
        f"Long files at `balanced`, verified, on two threads and with the address space capped at {CAP_MEGABYTES} MB.",
        [
            "File",
            "Processor seconds",
            "Time for each / a quarter as many",
            "Peak MB",
            "Peak MB for a quarter",
        ],
        rows,
        in_docs=True,
    )
