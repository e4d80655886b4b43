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
#: 4, 16 and 40 megapixels.
LARGE_SIDES = (1000, 2200, 2400) if QUICK else (2000, 4000, 6325)
#: The same work varies by a third on a shared machine, so each long time is the best of this many.
RUNS = 2 if QUICK else 4
SETTINGS = coder.settings("mix", "balanced")


def model_megabytes(image: Image, effort: str, method: str = "mix", pixel_bytes: int = 1) -> float:
    """The decoder's peak heap, less the file and the pixels."""
    decoded = coder.decode(coder.ours(image, method, effort).file)
    return (decoded.peak_heap - decoded.size - image.pixels * pixel_bytes) / MEGABYTE


def model_memory(report: Report) -> None:
    images = [generated.relief_map(side, colours) for colours in (64, 2) for side in SIDES]
    report.table(
        "One worker's model for `mix`, in MB.",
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
    images = [generated.relief_map(side) for side in LARGE_SIDES]
    per_pixel(report, images, "mix", "map")
    two_cores(report, images[1])


def best_times(tasks: Mapping[Key, Callable[[int], float]]) -> dict[Key, float]:
    """The tasks take turns, so that a slow spell of the machine falls on all alike."""
    rounds = [{key: task(attempt) for key, task in tasks.items()} for attempt in range(RUNS)]
    return {key: min(times[key] for times in rounds) for key in tasks}


def time_encoder(settings: tuple[str, ...], image: Image, threads: int, attempt: int) -> float:
    return coder.encode(image.path, *settings, threads=threads, attempt=attempt).seconds


def time_decoder(settings: tuple[str, ...], image: Image, threads: int, attempt: int) -> float:
    return coder.decode(coder.encode(image.path, *settings).file, threads=threads, attempt=attempt).seconds


def time_workers(settings: tuple[str, ...], image: Image, workers: int, _attempt: int) -> float:
    method = settings[0].removeprefix("method=")
    # A small file in several stripes starts every worker.
    small = generated.screenshot(384) if method == "screen" else generated.relief_map(384)
    warm_up = coder.encode(small.path, *settings, "stripe-rows=96")
    file = coder.encode(image.path, *settings).file
    return coder.time_in_node([file], [warm_up.file], workers, method=method)[0]


TIMERS = {"native encode": time_encoder, "native decode": time_decoder, "wasm decode": time_workers}


def per_pixel(report: Report, images: list[Image], method: str, noun: str) -> None:
    timers, settings = (time_encoder, time_decoder), coder.settings(method, "balanced")
    times = best_times({(image, timer): partial(timer, settings, image, 1) for image in images for timer in timers})
    figures, rows = [], []
    for image in images:
        encoded = coder.ours(image, method, "balanced")
        decoded = coder.decode(encoded.file)
        totals = (*(times[image, timer] * 1e9 for timer in timers), encoded.peak_heap, decoded.peak_heap)
        figures.append([total / image.pixels for total in totals])
        rows.append([image.pixels / 1e6, encoded.stripes, encoded.size * 8 / image.pixels, *figures[-1]])
    names = ["Encode, ns", "Decode, ns", "Encoder's heap, bytes", "Decoder's heap, bytes"]
    report.table(
        f"A generated {noun} at `balanced`, on one thread, at best of {RUNS} runs. The last five columns are for each pixel.",
        ["Megapixels", "Stripes", "Bits", *names],
        rows,
        in_docs=True,
    )
    growth = [max(column[1:]) / column[0] for column in zip(*figures, strict=True)]
    report.check(f"Time for each pixel, over that of the smallest {noun}", max(growth[:2]), "≤", 1.15)
    report.check(f"Memory for each pixel, over that of the smallest {noun}", max(growth[2:]), "≤", 1.15)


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
    times = best_times(
        {(task, count): partial(timer, SETTINGS, image, count) for task, timer in TIMERS.items() for count in (1, 2)}
    )
    report.table(
        f"Seconds for {size}.",
        ["Task", "One core", "Two cores"],
        ([task, times[task, 1], times[task, 2]] for task in TIMERS),
        in_docs=True,
    )
    for task in TIMERS:
        report.check(f"{size}, {task}: two cores × one", times[task, 1] / times[task, 2], "≥", 1.7)
