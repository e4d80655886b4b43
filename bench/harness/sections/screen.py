"""`screen` beside its peers."""

from collections.abc import Callable
from functools import partial

from .. import builds, coder, peers
from ..coder import EFFORTS
from ..images import Image, by_class, corpus, true_colour
from ..report import Report, plain
from ..system import OWN_IMAGES, QUICK
from .mix import (
    Effort,
    Seconds,
    describe,
    describe_peers,
    summarise_sizes,
    summarise_speeds,
    time_peer_in_node,
)

SIZE_TARGETS = {"fast": 0.76, "balanced": 0.62, "max": 0.56}
PAQ8PX_TARGET = 0.98
ENCODING_TARGETS = {"fast": 60, "balanced": 12, "max": 1.5}
DECODING_TARGETS = {"fast": 10, "balanced": 2.5}
DRAWINGS_SIZE_TARGET, DRAWINGS_DECODING_TARGET = 0.72, 10

PHOTOS = "photo"
DRAWING_CLASSES = ("diagram", "map", "screenshot")
DECODING_ROUNDS = 1 if QUICK else 3


def against_peers(report: Report) -> None:
    graphics = [image for image in true_colour() if image.kind != PHOTOS]
    photos = [image for image in true_colour() if image.kind == PHOTOS]
    drawings = [] if OWN_IMAGES else [image for image in corpus() if image.kind in DRAWING_CLASSES]
    known_to_paq8px = [image for image in graphics if peers.paq8px(image)]
    efforts = measure(graphics + photos + drawings)

    def present(*rows: tuple[str, list[Image]]) -> list[tuple[str, list[Image]]]:
        return [(name, group) for name, group in rows if group]

    all_graphics, all_drawings = ("all graphics", graphics), ("indexed drawings", drawings)
    rows = present(
        *by_class(graphics).items(),
        all_graphics,
        ("those that paq8px ran on", known_to_paq8px),
        (PHOTOS, photos),
        all_drawings,
    )
    summarise_sizes(report, efforts, rows)
    summarise_speeds(report, efforts, present(all_graphics, all_drawings))
    rows += [(f"indexed {name}", group) for name, group in by_class(drawings).items()]
    describe_peers(report, efforts[0].peer_seconds, rows)
    for effort in efforts:
        describe(report, effort, rows)

    fast, balanced, most = efforts
    for effort in efforts if graphics else ():
        check_graphics(report, effort, graphics)
    if known_to_paq8px:
        ratio = most.over(peers.paq8px, known_to_paq8px)
        report.check("`screen max`, graphics: size / paq8px", ratio, "≤", PAQ8PX_TARGET)
    for photo in photos:
        name, oxipng = plain(photo.name), peers.sizes(photo)["oxipng"]
        report.check(f"`screen fast`, {name}: size / oxipng", fast.size(photo) / oxipng, "<", 1)
        ratio = balanced.over(peers.best, [photo])
        report.check(f"`screen balanced`, {name}: size / best peer", ratio, "≤", 1)
    if drawings:
        what = "`screen fast`, indexed drawings"
        report.check(f"{what}: size / best peer", fast.over(peers.best, drawings), "≤", DRAWINGS_SIZE_TARGET)
        ratio = fast.decoding(drawings)[1]
        report.check(f"{what}: wasm decode × @jsquash/jxl", ratio, "≥", DRAWINGS_DECODING_TARGET)


def measure(images: list[Image]) -> list[Effort]:
    builds.wasm("")
    # Encoders take turns image by image, and decoders round by round, so that a slow spell falls on all alike.
    for image in images:
        peers.jxl(image)
        for name in EFFORTS:
            coder.ours(image, "screen", name)
    decoders: dict[str, Callable[[], Seconds]] = {
        "jxl": partial(time_peer_in_node, images, lambda image: peers.jxl(image).file, "screen"),
        "webp": partial(time_peer_in_node, images, peers.webp, "screen"),
        **{name: partial(coder.time_ours_in_node, images, name, "screen") for name in EFFORTS},
    }
    seconds = best_of_rounds(decoders)
    peer_seconds = {peer: seconds[peer] for peer in ("jxl", "webp")}
    return [Effort("screen", name, seconds[name], peer_seconds) for name in EFFORTS]


def best_of_rounds(decoders: dict[str, Callable[[], Seconds]]) -> dict[str, Seconds]:
    """Each decoder's shortest time for each image."""
    rounds = [{name: time() for name, time in decoders.items()} for _ in range(DECODING_ROUNDS)]
    return {
        name: {image: min(times[name][image] for times in rounds) for image in first}
        for name, first in rounds[0].items()
    }


def check_graphics(report: Report, effort: Effort, graphics: list[Image]) -> None:
    name, what = effort.name, f"`screen {effort.name}`, graphics"
    report.check(f"{what}: size / best peer", effort.over(peers.best, graphics), "≤", SIZE_TARGETS[name])
    report.check(f"{what}: native encode × libjxl", effort.encoding(graphics)[1], "≥", ENCODING_TARGETS[name])
    if name in DECODING_TARGETS:
        ratio = effort.decoding(graphics)[1]
        report.check(f"{what}: wasm decode × @jsquash/jxl", ratio, "≥", DECODING_TARGETS[name])
