"""Memory, threads and stripes, from icons to 40 megapixels."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import TypeVar

from .. import coder, generated
from ..images import Image
from ..report import Report
from ..system import QUICK, cores

Key = TypeVar("Key")

MEGABYTE = 1e6
MODEL_LIMITS = {"fast": 16, "balanced": 48, "max": 192}
#: 2048×2048 is the most that one stripe holds by default.
SIDES = (32, 256, 512) if QUICK else (32, 256, 1024, 2048)
#: The same work varies by a third on a shared machine, so each long time is the best of this many.
RUNS = 2 if QUICK else 4
SETTINGS = ("effort=balanced", "pixels-only=true")


def model_megabytes(image: Image, effort: str) -> float:
    """The decoder's peak heap, less the file and the pixels."""
    decoded = coder.decode(coder.mix(image, effort).file)
    return (decoded.peak_heap - decoded.size - image.pixels) / MEGABYTE


def model_memory(report: Report) -> None:
    images = [generated.relief_map(side, colours) for colours in (64, 2) for side in SIDES]
    report.table(
        "One worker's model, in MB.",
        ["Image", *(f"`{effort}`" for effort in MODEL_LIMITS)],
        (
            [
                f"{image.width}×{image.height}, {'bilevel' if image.is_bilevel else 'colour'}",
                *(model_megabytes(image, effort) for effort in MODEL_LIMITS),
            ]
            for image in images
        ),
        in_docs=True,
    )
    for effort, limit in MODEL_LIMITS.items():
        largest = max(model_megabytes(image, effort) for image in images)
        report.check(f"Largest model at `{effort}`: MB", largest, "≤", limit)


def large_images(report: Report) -> None:
    images = [generated.relief_map(side) for side in ((1000, 2200, 2400) if QUICK else (2000, 4000, 6325))]
    per_pixel(report, images)
    two_cores(report, images[1])


def best_times(tasks: Mapping[Key, Callable[[int], float]]) -> dict[Key, float]:
    """The tasks take turns, so that a slow spell of the machine falls on all alike."""
    rounds = [{key: task(attempt) for key, task in tasks.items()} for attempt in range(RUNS)]
    return {key: min(times[key] for times in rounds) for key in tasks}


def time_encoder(image: Image, threads: int, attempt: int) -> float:
    return coder.encode(image.path, *SETTINGS, threads=threads, attempt=attempt).seconds


def time_decoder(image: Image, threads: int, attempt: int) -> float:
    return coder.decode(coder.mix(image, "balanced").file, threads=threads, attempt=attempt).seconds


def time_workers(image: Image, workers: int, _attempt: int) -> float:
    # A small file in several stripes starts every worker.
    warm_up = coder.encode(generated.relief_map(384).path, "stripe-rows=96")
    return coder.time_in_node([coder.mix(image, "balanced").file], [warm_up.file], workers)[0]


def per_pixel(report: Report, images: list[Image]) -> None:
    timers = (time_encoder, time_decoder)
    times = best_times({(image, timer): partial(timer, image, 1) for image in images for timer in timers})
    figures, rows = [], []
    for image in images:
        encoded = coder.mix(image, "balanced")
        decoded = coder.decode(encoded.file)
        totals = (*(times[image, timer] * 1e9 for timer in timers), encoded.peak_heap, decoded.peak_heap)
        figures.append([total / image.pixels for total in totals])
        rows.append([image.pixels / 1e6, encoded.stripes, encoded.size * 8 / image.pixels, *figures[-1]])
    names = ["Encode, ns", "Decode, ns", "Encoder's heap, bytes", "Decoder's heap, bytes"]
    report.table(
        f"A generated map at `balanced`, on one thread, at best of {RUNS} runs. The last five columns are for each pixel.",
        ["Megapixels", "Stripes", "Bits", *names],
        rows,
        in_docs=True,
    )
    growth = [max(column[1:]) / column[0] for column in zip(*figures, strict=True)]
    report.check("Time for each pixel, over that of the smallest map", max(growth[:2]), "≤", 1.15)
    report.check("Memory for each pixel, over that of the smallest map", max(growth[2:]), "≤", 1.15)


def two_cores(report: Report, image: Image) -> None:
    size = f"{image.pixels / 1e6:.0f} megapixels"
    striped = coder.mix(image, "balanced")
    whole = coder.encode(image.path, *SETTINGS, f"stripe-rows={image.height}")
    report.check(
        f"{size} in {striped.stripes} stripes: size over one stripe's, %",
        (striped.size / whole.size - 1) * 100,
        "≤",
        3,
    )
    if cores() < 2:
        report.add("This machine has one core, so the gain from two was not measured.", in_docs=True)
        return
    timers = {"native encode": time_encoder, "native decode": time_decoder, "wasm decode": time_workers}
    times = best_times(
        {(task, count): partial(timer, image, count) for task, timer in timers.items() for count in (1, 2)}
    )
    report.table(
        f"Seconds for {size}.",
        ["Task", "One core", "Two cores"],
        ([task, times[task, 1], times[task, 2]] for task in timers),
        in_docs=True,
    )
    for task in timers:
        report.check(f"{size}, {task}: two cores × one", times[task, 1] / times[task, 2], "≥", 1.7)
