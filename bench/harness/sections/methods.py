"""Size and speed of every image method, by class."""

from collections.abc import Callable, Sequence
from functools import partial

from .. import coder, peers
from ..images import Image, corpus, first_of_each_class, groups
from ..report import Report, plain, size_ratio, speed

CLASSIC = (
    *("bitplane", "ppm", "combined"),
    *("fpac-b", "fpac-f", "free-template", "hybrid", "free-tree"),
    *("huffman", "golomb", "lzw", "rle", "arithmetic"),
)

Encoder = Callable[[Image], coder.Measure]


def size(encoder: Encoder, group: Sequence[Image]) -> float | None:
    return size_ratio(group, lambda image: encoder(image).size, peers.best)


def encoding(encoder: Encoder, group: Sequence[Image]) -> float:
    return speed(group, lambda image: encoder(image).seconds)


def decoding(encoder: Encoder, group: Sequence[Image]) -> float:
    return speed(first_of_each_class(group), lambda image: coder.decode(encoder(image).file).seconds)


def by_class(report: Report) -> None:
    columns = groups(corpus())
    encoders: dict[str, Encoder] = {
        **{f"`mix` {effort}": partial(coder.mix, effort=effort) for effort in coder.EFFORTS},
        **{f"`{method}`": partial(coder.classic, method=method) for method in CLASSIC},
    }
    for caption, figure in (
        ("Size / best peer.", size),
        ("Native encoding, in megapixels a second.", encoding),
        ("Native decoding of the first image of each class, in megapixels a second.", decoding),
    ):
        report.table(
            caption,
            ["Method", *(plain(name) for name, _ in columns)],
            ([name, *(figure(encoder, group) for _, group in columns)] for name, encoder in encoders.items()),
        )
