"""Measures Indexel, natively and in WebAssembly."""

import itertools
import json
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from . import builds, generated
from .images import Image
from .system import BENCH, WORK, run

EFFORTS = ("fast", "balanced", "max")
#: A call shorter than this many seconds is repeated, and its shortest time counts. Peers get the same.
BUDGET = 0.05

_numbers = itertools.count()


@dataclass(frozen=True)
class Measure:
    """One call of the encoder or the decoder, and the .ixl file that it wrote or read."""

    file: Path
    seconds: float
    peak_heap: int
    size: int
    payload: int
    stripes: int


@cache
def encode(source: Path, *settings: str, threads: int = 1, features: str = "", attempt: int = 0) -> Measure:
    """Each call is measured once, unless `attempt` tells it from the others."""
    file = WORK / f"{next(_numbers)}.ixl"
    output = run(builds.native(features), "encode", threads, BUDGET, source, file, *settings)
    return Measure(file, **json.loads(output))


@cache
def decode(file: Path, threads: int = 1, features: str = "", attempt: int = 0) -> Measure:
    """Fails unless the result has the checksum that the encoder took of its input."""
    return Measure(file, **json.loads(run(builds.native(features), "decode", threads, BUDGET, file)))


def settings(method: str, effort: str) -> tuple[str, ...]:
    """Pixels only, as the peers keep nothing else."""
    return f"method={method}", f"effort={effort}", "pixels-only=true"


def ours(image: Image, method: str, effort: str) -> Measure:
    return encode(image.path, *settings(method, effort))


def mix(image: Image, effort: str) -> Measure:
    return ours(image, "mix", effort)


def classic(image: Image, method: str) -> Measure:
    return encode(image.path, f"method={method}", "pixels-only=true")


def warm_up_images(method: str = "mix") -> list[Image]:
    if method == "screen":
        return [generated.screenshot(320), generated.relief_map(192)]
    return [generated.relief_map(192), generated.relief_map(384, 2)]


def time_in_node(
    files: Sequence[Path],
    warm_up: Sequence[Path],
    workers: int = 1,
    features: str = "",
    method: str = "mix",
    library: Path | None = None,
) -> list[float]:
    """Seconds to decode each .ixl, .jxl or .webp file in WebAssembly."""
    builds.node_peers()
    job = {
        "library": library or builds.wasm(features),
        # `screen` hands back RGBA, as the peers do.
        "call": "decodeImage" if method == "screen" else "decode",
        "workers": workers,
        "seconds": BUDGET,
        "warmUp": warm_up,
        "files": files,
    }
    output = run("node", BENCH / "time-decoding.js", stdin=json.dumps(job, default=str).encode())
    return [float(seconds) for seconds in json.loads(output)]


def time_ours_in_node(
    images: Sequence[Image], effort: str, method: str = "mix", features: str = "", library: Path | None = None
) -> dict[Image, float]:
    groups = (images, warm_up_images(method))
    files, warm_up = ([ours(image, method, effort).file for image in group] for group in groups)
    return dict(zip(images, time_in_node(files, warm_up, 1, features, method, library), strict=True))
