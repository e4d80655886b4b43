"""The run's settings, its folders, and the programs that it calls."""

import os
import subprocess
import sys
import time
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import TypeVar

T = TypeVar("T")

ROOT = Path(__file__).resolve().parents[2]
BENCH = ROOT / "bench"
#: Holds the last run's report and plot.
OUTPUT = BENCH / "target" / "report"
#: Holds the last run's generated images and coded files.
WORK = BENCH / "target" / "work"

DATA = ROOT / os.environ.get("INDEXEL_DATA", "../shared")
OWN_IMAGES = os.environ.get("IMAGES", "")


def flag(name: str) -> bool:
    return os.environ.get(name, "") not in ("", "0")


QUICK = flag("QUICK")


class BenchError(Exception):
    """A failure that is shown without a traceback."""


class Skipped(Exception):
    """A section lacks its data."""


def note(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


def run(*command: object, stdin: bytes = b"", env: Mapping[str, str] | None = None) -> bytes:
    """Runs a program in the project's folder and returns its output."""
    words = [str(word) for word in command]
    environment = {**os.environ, **(env or {})}
    try:
        done = subprocess.run(words, cwd=ROOT, input=stdin, capture_output=True, env=environment, check=False)
    except FileNotFoundError:
        raise BenchError(f"{words[0]} is missing; install it") from None
    if done.returncode != 0:
        reason = (done.stderr or done.stdout).decode(errors="replace").strip()
        raise BenchError(f"{Path(words[0]).name} failed: {reason}")
    return done.stdout


def timed(work: Callable[[], T], budget: float) -> tuple[T, float]:
    """Repeats `work` for `budget` seconds, and returns its result and its shortest time."""
    end, shortest = time.perf_counter() + budget, float("inf")
    while True:
        start = time.perf_counter()
        result = work()
        now = time.perf_counter()
        shortest = min(shortest, now - start)
        if now >= end:
            return result, shortest


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
