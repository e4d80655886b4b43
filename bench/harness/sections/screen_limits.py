"""`screen` at the extremes: noise, an icon, its decoder's weight, memory, large images and two cores."""

import gzip
import json
from functools import partial

from .. import builds, coder, generated
from ..coder import EFFORTS
from ..images import Image, true_colour
from ..report import Report, plain
from ..system import QUICK, Skipped, cores
from . import edges, scale

DECODER_BYTES = {"screen": 32_000, "mix": 45_000}
ICON_MS = 1.5
MODEL_MEGABYTES = {"fast": 8, "balanced": 32, "max": 128}
#: The last is cut into two stripes of the most pixels that one usually holds.
SIDES = (256, 512) if QUICK else (256, 1024, 2896)
TWO_CORE_PIXELS, TWO_CORE_GAIN, TWO_CORE_COST_PERCENT = 2_000_000, 1.6, 3


def edge_cases(report: Report) -> None:
    noise = [
        (f"{side}×{side}, {name}", generated.true_colour_noise(side, len(name)), side * side * len(name))
        for side in (32, 512)
        for name in ("RGB", "RGBA")
    ]
    edges.noise(report, "screen", noise + edges.indexed_noise())
    icon(report)
    decoder_weights(report)


def icon(report: Report) -> None:
    images = {"flat": generated.true_colour_icon(is_shaded=False), "shaded": generated.true_colour_icon()}

    def time_wasm(settings: tuple[str, ...], image: Image, _threads: int, _attempt: int) -> float:
        return coder.time_ours_in_node([image], settings[1].removeprefix("effort="), "screen")[image]

    timers = {
        "Native encode": scale.time_encoder,
        "Native decode": scale.time_decoder,
        "wasm decode": time_wasm,
    }
    cases = [(kind, effort) for kind in images for effort in EFFORTS]
    seconds = scale.best_times(
        {
            (kind, effort, task): partial(timer, coder.settings("screen", effort), images[kind], 1)
            for kind, effort in cases
            for task, timer in timers.items()
        }
    )
    report.table(
        f"Milliseconds for a true-colour icon of 64×64 pixels, at best of {scale.RUNS} runs. "
        "The wasm's include the trip to its worker.",
        ["Icon", "Effort", *timers],
        (
            [kind, f"`{effort}`", *(1e3 * seconds[kind, effort, task] for task in timers)]
            for kind, effort in cases
        ),
        in_docs=True,
    )
    for kind in images:
        for task in timers:
            time = 1e3 * seconds[kind, "balanced", task]
            report.check(f"A {kind} icon at `screen balanced`: {task.lower()}, ms", time, "≤", ICON_MS)


def decoder_weights(report: Report) -> None:
    package = builds.wasm("").parent
    files = json.loads((package / "embed-files.json").read_bytes())
    weights = {
        method: sum(len(gzip.compress((package / name).read_bytes())) for name in files[method])
        for method in DECODER_BYTES
    }
    report.add(
        f"The small decoders, wasm and script, are {weights['screen']:,} bytes gzipped for `screen` "
        f"and {weights['mix']:,} for `mix`.",
        in_docs=True,
    )
    for method, limit in DECODER_BYTES.items():
        report.check(f"`{method}`'s small decoder: bytes gzipped", weights[method], "≤", limit)


def model_memory(report: Report) -> None:
    images = [generated.true_colour_icon(), *map(generated.screenshot, SIDES)]
    cases = [("true colour", image, 4) for image in images]
    cases.append(("indexed", generated.relief_map(SIDES[-1]), 1))
    models = {
        f"{image.width}×{image.height}, {content}": [
            scale.model_megabytes(image, effort, "screen", pixel_bytes) for effort in EFFORTS
        ]
        for content, image, pixel_bytes in cases
    }
    report.table(
        "One worker's model for `screen`, in MB.",
        ["Image", *(f"`{effort}`" for effort in EFFORTS)],
        ([name, *row] for name, row in models.items()),
        in_docs=True,
    )
    for effort, column in zip(EFFORTS, zip(*models.values(), strict=True), strict=True):
        report.check(f"Largest model at `screen {effort}`: MB", max(column), "≤", MODEL_MEGABYTES[effort])


def large_images(report: Report) -> None:
    images = [generated.screenshot(side) for side in scale.LARGE_SIDES]
    scale.per_pixel(report, images, "screen", "screenshot")


def cost_of_stripes(image: Image, effort: str) -> float:
    """In per cent of the size in one stripe."""
    whole = coder.encode(image.path, *coder.settings("screen", effort), f"stripe-rows={image.height}")
    return 100 * (coder.ours(image, "screen", effort).size / whole.size - 1)


def gains(image: Image, effort: str) -> list[float]:
    """The speed on two cores over that on one, for each task."""
    settings = coder.settings("screen", effort)
    times = scale.best_times(
        {
            (task, count): partial(timer, settings, image, count)
            for task, timer in scale.TIMERS.items()
            for count in (1, 2)
        }
    )
    return [times[task, 1] / times[task, 2] for task in scale.TIMERS]


def two_cores(report: Report) -> None:
    images = [image for image in true_colour() if image.pixels >= TWO_CORE_PIXELS]
    if not images or cores() < 2:
        raise Skipped("this needs two cores, and an image of 2 megapixels or more")
    # `max` is too slow to time this often, so only its cost is measured.
    figures = {
        effort: {
            image: [cost_of_stripes(image, effort), *(gains(image, effort) if effort != "max" else [])]
            for image in images
        }
        for effort in EFFORTS
    }
    worst = {
        effort: [
            max(column) if place == 0 else min(column)
            for place, column in enumerate(zip(*by_image.values(), strict=True))
        ]
        for effort, by_image in figures.items()
    }
    header = ["Size, %", *scale.TIMERS]

    def padded(row: list[float]) -> list[float | None]:
        return [*row, *[None] * (len(header) - len(row))]

    report.table(
        f"What stripes add to the size, and two cores' speed over one's, at best of {scale.RUNS} runs. "
        f"Each figure is the worst of the {len(images)} images of 2 megapixels or more.",
        ["Effort", *header],
        ([f"`{effort}`", *padded(row)] for effort, row in worst.items()),
        in_docs=True,
    )
    report.table(
        "The same for each image.",
        ["Effort", "Image", *header],
        (
            [f"`{effort}`", plain(image.name), *padded(row)]
            for effort, by_image in figures.items()
            for image, row in by_image.items()
        ),
    )
    for effort, (cost, *speeds) in worst.items():
        what = f"`screen {effort}`, worst image"
        report.check(f"{what}: size over one stripe's, %", cost, "≤", TWO_CORE_COST_PERCENT)
        for task, gain in zip(scale.TIMERS, speeds, strict=False):
            report.check(f"{what}, {task}: two cores × one", gain, "≥", TWO_CORE_GAIN)
