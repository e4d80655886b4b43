"""The coders that Indexel is compared with."""

import csv
import itertools
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import imagecodecs
import numpy as np
import oxipng

from . import builds
from .coder import BUDGET
from .images import Bytes, Image, folder, read_colours
from .system import WORK, flag, run, timed

RIVALS = ("oxipng", "webp", "jxl", "jbig")
WEBP_MAX_SIDE = 16_383

_numbers = itertools.count()


@dataclass(frozen=True)
class Jxl:
    file: Path
    size: int
    seconds: float


def rgba(image: Image) -> Bytes:
    return read_colours(image.path)


def fewest_channels(colours: Bytes, allow_grey: bool) -> Bytes:
    if (colours[..., 3] != 255).any():
        return colours
    is_grey = allow_grey and (colours[..., :2] == colours[..., 1:3]).all()
    return (colours[..., 0] if is_grey else colours[..., :3]).copy()


@cache
def jxl(image: Image) -> Jxl:
    samples = fewest_channels(rgba(image), allow_grey=True)
    data, seconds = timed(
        lambda: imagecodecs.jpegxl_encode(samples, lossless=True, effort=9, numthreads=1), BUDGET
    )
    file = WORK / f"{next(_numbers)}.jxl"
    file.write_bytes(data)
    return Jxl(file, len(data), seconds)


@cache
def webp(image: Image) -> Path | None:
    """None if the format cannot hold the image."""
    if max(image.width, image.height) > WEBP_MAX_SIDE:
        return None
    samples = fewest_channels(rgba(image), allow_grey=False)
    file = WORK / f"{next(_numbers)}.webp"
    file.write_bytes(imagecodecs.webp_encode(samples, level=100, lossless=True, method=6))
    return file


@cache
def jbig(image: Image, *flags: str) -> tuple[int, float]:
    """The size and time of `pbmtojbg -q`. The darker colour counts as ink."""
    brightness = rgba(image).sum(axis=2)
    pbm = WORK / "page.pbm"
    ink = np.packbits(brightness < brightness.max(), axis=1)
    pbm.write_bytes(b"P4 %d %d\n" % (image.width, image.height) + ink.tobytes())
    program = builds.jbig_kit()
    data, seconds = timed(lambda: run(program, "-q", *flags, pbm), 4 * BUDGET)
    return len(data), seconds


@cache
def recorded(top: Path) -> dict[tuple[str, str], dict[str, int]]:
    """The sizes in the folder's peers.tsv, by class and file name."""
    table = top / "peers.tsv"
    if not table.exists():
        return {}
    with table.open(newline="", encoding="utf-8-sig") as lines:
        return {
            (row["class"], row["name"]): {
                peer: int(row[peer]) for peer in (*RIVALS, "paq8px") if row.get(peer)
            }
            for row in csv.DictReader(lines, delimiter="\t")
        }


def measured(image: Image) -> dict[str, int]:
    colours = rgba(image)
    png = oxipng.RawImage(colours.tobytes(), image.width, image.height)
    sizes = {"oxipng": len(png.create_optimized_png(level=6)), "jxl": jxl(image).size}
    if file := webp(image):
        sizes["webp"] = file.stat().st_size
    if image.is_bilevel:
        sizes["jbig"] = jbig(image)[0]
    return sizes


@cache
def sizes(image: Image) -> dict[str, int]:
    top = folder() if image.path.is_relative_to(folder()) else folder("true-colour")
    known = recorded(top).get((image.kind, image.path.name), {})
    return known if known.keys() & RIVALS and not flag("PEERS") else known | measured(image)


def best(image: Image) -> int:
    return min(size for peer, size in sizes(image).items() if peer in RIVALS)


def paq8px(image: Image) -> int | None:
    return sizes(image).get("paq8px")
