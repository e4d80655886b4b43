"""Size and speed of every image method, by class."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial

from .. import coder, peers
from ..images import Image, by_depth, corpus, first_of_each_class, groups
from ..report import Report, plain, size_ratio, speed

Encoder = Callable[[Image], coder.Measure]

SLOW = ("fpac-b", "free-template", "hybrid", "free-tree")
CLASSIC = ("bitplane", "ppm", "combined", "fpac-f", *SLOW, "huffman", "golomb", "lzw", "rle", "arithmetic")
ENCODERS: dict[str, Encoder] = {
    **{f"mix {effort}": partial(coder.mix, effort=effort) for effort in coder.EFFORTS},
    **{method: partial(coder.classic, method=method) for method in CLASSIC},
}


def size(encoder: Encoder, group: Sequence[Image]) -> float | None:
    return size_ratio(group, lambda image: encoder(image).size, peers.best)


def encoding(encoder: Encoder, group: Sequence[Image]) -> float:
    return speed(group, lambda image: encoder(image).seconds)


def decoding(encoder: Encoder, group: Sequence[Image]) -> float:
    return speed(group, lambda image: coder.decode(encoder(image).file).seconds)


def summarise(report: Report, sample: Sequence[Image]) -> None:
    def row(method: str) -> list[str | float | None]:
        encoder, sized = ENCODERS[method], sample if method in SLOW else corpus()
        return [
            f"`{method}`" + " †" * (method in SLOW),
            *(size(encoder, group) for group in by_depth(sized).values()),
            *(figure(encoder, group) for figure in (encoding, decoding) for group in by_depth(sample).values()),
        ]

    depths = [depth.removeprefix("all ") for depth in by_depth(sample)]
    report.table(
        "Size over the best peer's, and native megapixels a second. "
        "The speeds, and the sizes marked †, are for the first image of each class.",
        ["Method", *(f"{figure}, {depth}" for figure in ("Size", "Encode", "Decode") for depth in depths)],
        map(row, ENCODERS),
        in_docs=True,
    )


def by_class(report: Report) -> None:
    def table(
        caption: str,
        figure: Callable[[Encoder, Sequence[Image]], float | None],
        images: Sequence[Image],
        methods: Iterable[str],
    ) -> None:
        columns = groups(images)
        report.table(
            caption,
            ["Method", *(plain(name) for name, _ in columns)],
            (
                [f"`{method}`", *(figure(ENCODERS[method], group) for _, group in columns)]
                for method in methods
            ),
        )

    sample, on_sample = first_of_each_class(corpus()), "on the first image of each class"
    summarise(report, sample)
    table(
        "Size / best peer, on every image.", size, corpus(), (name for name in ENCODERS if name not in SLOW)
    )
    table(
        f"Size / best peer for the slower tree coders, {on_sample}.",
        size,
        sample,
        ("mix balanced", "fpac-f", *SLOW),
    )
    table(f"Native encoding, in megapixels a second, {on_sample}.", encoding, sample, ENCODERS)
    table(f"Native decoding, in megapixels a second, {on_sample}.", decoding, sample, ENCODERS)
