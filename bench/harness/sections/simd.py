"""The SIMD kernels against their scalar twins."""

from .. import builds, coder
from ..images import Image, by_depth, corpus, first_of_each_class
from ..report import Report, speed
from ..system import BenchError


def over_scalar(report: Report) -> None:
    images = first_of_each_class(corpus())
    builds.wasm("scalar")
    rows: list[list[str | float]] = []
    for effort in coder.EFFORTS:
        # The scalar build is slow at `max`, so that gets only the smallest image of each depth.
        smallest = [min(group, key=lambda image: image.pixels) for group in by_depth(images).values()]
        sample = smallest if effort == "max" else images
        native = {image: coder.mix(image, effort).seconds for image in sample}
        native_scalar = {image: time_scalar_encoder(image, effort) for image in sample}
        wasm, wasm_scalar = (
            coder.time_ours_in_node(sample, effort, features=build) for build in ("", "scalar")
        )
        for depth, group in by_depth(sample).items():
            rows.append([f"`{effort}`", depth.removeprefix("all ")])
            for pair in ((native, native_scalar), (wasm, wasm_scalar)):
                simd, scalar = (speed(group, seconds.__getitem__) for seconds in pair)
                rows[-1] += [simd, scalar, simd / scalar]
    report.table(
        "Megapixels a second on the first image of each class (`max`: the smallest of those of each depth). "
        "The scalar encoder wrote the same bytes, and both wasm builds decoded them.",
        [
            "Effort",
            "Images",
            "Native encode",
            "Scalar",
            "SIMD / scalar",
            "wasm decode",
            "Scalar",
            "SIMD / scalar",
        ],
        rows,
    )


def time_scalar_encoder(image: Image, effort: str) -> float:
    scalar = coder.encode(image.path, f"effort={effort}", "pixels-only=true", features="scalar")
    if scalar.file.read_bytes() != coder.mix(image, effort).file.read_bytes():
        raise BenchError(f"the SIMD and scalar builds write different bytes for {image.name!r} at {effort}")
    return scalar.seconds
