"""Memory, threads and stripes, from icons to 40 megapixels."""

from .. import coder, generated
from ..images import Image
from ..report import Report
from ..system import QUICK, cores

MEGABYTE = 1e6
MODEL_LIMITS = {"fast": 16, "balanced": 48, "max": 192}
#: 2048×2048 is the most that one stripe holds by default.
SIDES = (32, 256, 512) if QUICK else (32, 256, 1024, 2048)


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
    )
    for effort, limit in MODEL_LIMITS.items():
        largest = max(model_megabytes(image, effort) for image in images)
        report.check(f"Largest model at `{effort}`: MB", largest, "≤", limit)


def large_images(report: Report) -> None:
    images = [generated.relief_map(side) for side in ((1000, 2200, 2400) if QUICK else (2000, 4000, 6325))]
    per_pixel(report, images)
    two_cores(report, images[1])


def per_pixel(report: Report, images: list[Image]) -> None:
    figures, rows = [], []
    for image in images:
        encoded = coder.mix(image, "balanced")
        decoded = coder.decode(encoded.file)
        totals = (encoded.seconds * 1e9, decoded.seconds * 1e9, encoded.peak_heap, decoded.peak_heap)
        figures.append([total / image.pixels for total in totals])
        rows.append([image.pixels / 1e6, encoded.stripes, encoded.size * 8 / image.pixels, *figures[-1]])
    names = ["Encode, ns", "Decode, ns", "Encoder's heap, bytes", "Decoder's heap, bytes"]
    report.table(
        "A generated map at `balanced`, on one thread. The last five columns are for each pixel.",
        ["Megapixels", "Stripes", "Bits", *names],
        rows,
    )
    growth = [max(column[1:]) / column[0] for column in zip(*figures, strict=True)]
    report.check("Time for each pixel, over that of the smallest map", max(growth[:2]), "≤", 1.15)
    report.check("Memory for each pixel, over that of the smallest map", max(growth[2:]), "≤", 1.15)


def two_cores(report: Report, image: Image) -> None:
    size = f"{image.pixels / 1e6:.0f} megapixels"
    settings = ("effort=balanced", "pixels-only=true")
    striped = coder.mix(image, "balanced")
    whole = coder.encode(image.path, *settings, f"stripe-rows={image.height}")
    report.check(
        f"{size} in {striped.stripes} stripes: size over one stripe's, %",
        (striped.size / whole.size - 1) * 100,
        "≤",
        3,
    )
    if cores() < 2:
        report.blocks.append("This machine has one core, so the gain from two was not measured.")
        return
    times = {
        "native encode": [striped.seconds, coder.encode(image.path, *settings, threads=2).seconds],
        "native decode": [coder.decode(striped.file).seconds, coder.decode(striped.file, threads=2).seconds],
        "wasm decode": [time_workers(striped, workers) for workers in (1, 2)],
    }
    report.table(
        f"Seconds for {size}.",
        ["Task", "One core", "Two cores"],
        ([task, *pair] for task, pair in times.items()),
    )
    for task, (one, two) in times.items():
        report.check(f"{size}, {task}: two cores × one", one / two, "≥", 1.7)


def time_workers(striped: coder.Measure, workers: int) -> float:
    # A small file in several stripes starts every worker.
    warm_up = coder.encode(generated.relief_map(384).path, "stripe-rows=96")
    return coder.time_in_node([striped.file], [warm_up.file], workers)[0]
