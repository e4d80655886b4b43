"""Images at the extremes: noise, a blank page, repeated tiles and a tiny icon."""

import lzma

from .. import coder, generated
from ..coder import EFFORTS
from ..images import Image, read_pixels
from ..report import Report
from ..system import timed


def exact(image: Image, effort: str, method: str = "mix") -> coder.Measure:
    encoded = coder.encode(image.path, f"method={method}", f"effort={effort}")
    coder.decode(encoded.file)
    return encoded


def edge_cases(report: Report) -> None:
    noise(report, "mix", indexed_noise())
    repeats(report)
    blank(report)
    icon(report)


def indexed_noise() -> list[tuple[str, Image, int]]:
    """Each image with its name and its packed size."""
    return [
        (f"{side}×{side}, {2**bits} colours", generated.noise(side, 2**bits), side * side * bits // 8 + 3 * 2**bits)
        for side, bits in ((32, 8), (256, 1), (256, 2), (256, 4), (256, 8))
    ]


def noise(report: Report, method: str, cases: list[tuple[str, Image, int]]) -> None:
    rows: list[list[str | float]] = []
    shares = []
    for name, image, packed in cases:
        allowed, sizes = packed + packed // 100 + 64, [exact(image, effort, method).size for effort in EFFORTS]
        rows.append([name, packed, allowed, *sizes])
        shares.append(max(sizes) / allowed)
    report.table(
        "Noise, in bytes. It may grow by 1% + 64 bytes over its packed pixels and any RGB palette.",
        ["Image", "Packed", "Allowed", *(f"`{effort}`" for effort in EFFORTS)],
        rows,
    )
    report.check(f"Noise in `{method}`, worst image and effort: size / allowed", max(shares), "≤", 1)


def repeats(report: Report) -> None:
    images = generated.repetitive()
    xz = {image: len(lzma.compress(read_pixels(image.path)[0].tobytes(), preset=9)) for image in images}
    report.table(
        "Tile maps and sprites, in bytes. `xz -9` is given the raw indices, with no palette.",
        ["Image", "`xz -9`", *(f"`{effort}`" for effort in EFFORTS)],
        (
            [image.path.stem, xz[image], *(exact(image, effort).size for effort in EFFORTS)]
            for image in images
        ),
    )
    for effort in EFFORTS:
        worst = max(exact(image, effort).size / xz[image] for image in images)
        report.check(f"Tiles and sprites at `{effort}`, worst image: size / `xz -9`", worst, "<", 1)


def blank(report: Report) -> None:
    image = generated.blank(4000)
    scan = timed(read_pixels(image.path)[0].max, coder.BUDGET)[1]
    encoded = [exact(image, effort) for effort in EFFORTS]
    times = [(measure.seconds, coder.decode(measure.file).seconds) for measure in encoded]
    report.table(
        f"A blank 4000×4000 image. One bare scan through its 16 MB takes {scan * 1e3:.2f} ms.",
        ["Effort", "Bytes", "Encode, ms", "Decode, ms"],
        (
            [f"`{effort}`", measure.size, encoding * 1e3, decoding * 1e3]
            for effort, measure, (encoding, decoding) in zip(EFFORTS, encoded, times, strict=True)
        ),
    )
    report.check("Blank image: bytes", max(measure.size for measure in encoded), "<", 100)
    slowest = max(map(max, times))
    report.check(
        "Blank image, slowest direction: megapixels a second", image.pixels / slowest / 1e6, "≥", 1000
    )


def icon(report: Report) -> None:
    image = generated.icon()
    native = coder.decode(coder.mix(image, "balanced").file).seconds
    report.check("32×32 icon at `balanced`: native decode, ms", native * 1e3, "≤", 1.5)
    wasm = coder.time_ours_in_node([image], "balanced")[image]
    report.check(
        "32×32 icon at `balanced`: wasm decode with the trip to its worker, ms", wasm * 1e3, "≤", 1.5
    )
