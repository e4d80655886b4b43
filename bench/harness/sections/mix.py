"""`mix` beside its peers."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from statistics import mean, median

from .. import builds, coder, peers, plot
from ..coder import EFFORTS
from ..images import Image, by_class, by_depth, corpus, first_of_each_class, groups
from ..report import Report, plain, size_ratio, speed
from ..system import OUTPUT
from .published import CCITT_BYTES, CCITT_PAGES

PLOT = "size-against-speed.svg"

COLOUR, BILEVEL = "all colour", "all bilevel"
SIZE_TARGETS = {"fast": {COLOUR: 0.72, BILEVEL: 0.85}, "balanced": {COLOUR: 0.62, BILEVEL: 0.70}}
PAQ8PX_TARGET = 0.97
ENCODING_TARGETS = {"fast": 15, "balanced": 4, "max": 1}
DECODING_TARGETS: dict[str, dict[str, float]] = {
    "fast": {COLOUR: 2, BILEVEL: 8},
    "balanced": {COLOUR: 0.5, BILEVEL: 2},
}

Seconds = dict[Image, float]
Groups = Sequence[tuple[str, list[Image]]]


class Effort:
    """The figures of one effort, for any group of the images."""

    def __init__(self, method: str, name: str, wasm_seconds: Seconds, peer_seconds: dict[str, Seconds]) -> None:
        self.method = method
        self.name = name
        self.wasm_seconds = wasm_seconds
        self.peer_seconds = peer_seconds

    def size(self, image: Image) -> int:
        return coder.ours(image, self.method, self.name).size

    def over(self, peer: Callable[[Image], int | None], group: Sequence[Image]) -> float | None:
        return size_ratio(group, self.size, peer)

    def total_over_best_peer(self, group: Sequence[Image]) -> float:
        return sum(map(self.size, group)) / sum(map(peers.best, group))

    def encoding(self, group: Sequence[Image]) -> tuple[float, float]:
        """Megapixels a second, and that over the peer's."""
        ours = speed(group, lambda image: coder.ours(image, self.method, self.name).seconds)
        return ours, ours / libjxl_speed(group)

    def decoding(self, group: Sequence[Image]) -> list[float | None]:
        """Megapixels a second, and that over each peer's on the images that both have."""
        timed = [image for image in group if image in self.wasm_seconds]

        def over(theirs: Seconds) -> float | None:
            both = [image for image in timed if image in theirs]
            return sum(map(theirs.__getitem__, both)) / sum(map(self.wasm_seconds.__getitem__, both)) if both else None

        return [decoding_speed(timed, self.wasm_seconds), *map(over, self.peer_seconds.values())]


def decoding_speed(group: Sequence[Image], seconds: Seconds) -> float | None:
    timed = [image for image in group if image in seconds]
    return speed(timed, seconds.__getitem__) if timed else None


def time_peer_in_node(images: Sequence[Image], file_of: Callable[[Image], Path | None], method: str = "mix") -> Seconds:
    files = {image: file for image in images if (file := file_of(image))}
    warm_up = [file for image in coder.warm_up_images(method) if (file := file_of(image))]
    return dict(zip(files, coder.time_in_node(list(files.values()), warm_up), strict=True))


def libjxl_speed(group: Sequence[Image]) -> float:
    return speed(group, lambda image: peers.jxl(image).seconds)


def against_peers(report: Report) -> None:
    images = corpus()
    builds.wasm("")
    # Image by image, so that a drift in the machine's speed falls on all alike.
    for image in images:
        peers.jxl(image)
        for name in EFFORTS:
            coder.mix(image, name)
        peers.webp(image)
    peer_seconds = {
        "jxl": time_peer_in_node(images, lambda image: peers.jxl(image).file),
        "webp": time_peer_in_node(images, peers.webp),
    }
    timed = {name: first_of_each_class(images) if name == "max" else images for name in EFFORTS}
    efforts = [Effort("mix", name, coder.time_ours_in_node(timed[name], name), peer_seconds) for name in EFFORTS]

    draw_plot(images, efforts)
    report.add(f"![File size against encoding speed, for colour and bilevel images]({PLOT})", in_docs=True)
    summarise_sizes(report, efforts, groups(images))
    sampled = " At `max`, decoding is timed on the first image of each class."
    summarise_speeds(report, efforts, list(by_depth(images).items()), sampled)
    describe_peers(report, peer_seconds, groups(images))
    for effort in efforts:
        describe(report, effort, groups(images))
        check(report, effort, images)


def describe_peers(report: Report, peer_seconds: dict[str, Seconds], rows: Groups) -> None:
    report.table(
        "The peers. Speeds are in megapixels a second.",
        [
            "Class",
            "Images",
            "Best peer, bytes",
            "paq8px / best peer",
            "libjxl encode",
            *(f"@jsquash/{peer} decode" for peer in peer_seconds),
        ],
        (
            [
                plain(name),
                len(group),
                sum(map(peers.best, group)),
                paq8px_over_best_peer(group),
                libjxl_speed(group),
                *(decoding_speed(group, seconds) for seconds in peer_seconds.values()),
            ]
            for name, group in rows
        ),
    )


def paq8px_over_best_peer(group: Sequence[Image]) -> float | None:
    inverse = size_ratio(group, peers.best, peers.paq8px)
    return inverse and 1 / inverse


def summarise_sizes(report: Report, efforts: Sequence[Effort], rows: Groups) -> None:
    report.table(
        "Size over the best peer's: the geometric mean, and in brackets by total bytes.",
        ["Class", "Images", *(f"`{effort.name}`" for effort in efforts), "paq8px"],
        (
            [
                plain(name),
                len(group),
                *(
                    f"{effort.over(peers.best, group):.2f} ({effort.total_over_best_peer(group):.2f})"
                    for effort in efforts
                ),
                f"{record:.2f}" if (record := paq8px_over_best_peer(group)) else None,
            ]
            for name, group in rows
        ),
        in_docs=True,
    )


def summarise_speeds(report: Report, efforts: Sequence[Effort], rows: Groups, remark: str = "") -> None:
    report.table(
        "Megapixels a second, and as a multiple of each peer's speed." + remark,
        ["Images", "Effort", "Native encode", "× libjxl", "wasm decode", "× @jsquash/jxl", "× @jsquash/webp"],
        (
            [depth.removeprefix("all "), f"`{effort.name}`", *effort.encoding(group), *effort.decoding(group)]
            for depth, group in rows
            for effort in efforts
        ),
        in_docs=True,
    )


def describe(report: Report, effort: Effort, rows: Groups) -> None:
    sampled = " Decoding is timed on the first image of each class." * (
        any(image not in effort.wasm_seconds for _, group in rows for image in group)
    )
    report.table(
        f"Effort `{effort.name}`.{sampled}",
        [
            "Class",
            "Bytes",
            "/ best peer",
            "/ paq8px",
            "Native encode",
            "× libjxl",
            "wasm decode",
            "× @jsquash/jxl",
            "× @jsquash/webp",
        ],
        (
            [
                plain(name),
                sum(map(effort.size, group)),
                effort.over(peers.best, group),
                effort.over(peers.paq8px, group),
                *effort.encoding(group),
                *effort.decoding(group),
            ]
            for name, group in rows
        ),
    )


def check(report: Report, effort: Effort, images: Sequence[Image]) -> None:
    name, depths = effort.name, by_depth(images)
    for depth, group in depths.items():
        if name == "max":
            report.check(
                f"`max`, {depth}: size / paq8px", effort.over(peers.paq8px, group), "≤", PAQ8PX_TARGET
            )
        else:
            ratio = effort.over(peers.best, group)
            report.check(f"`{name}`, {depth}: size / best peer", ratio, "≤", SIZE_TARGETS[name][depth])
    for depth, group in depths.items():
        ratio = effort.encoding(group)[1]
        report.check(f"`{name}`, {depth}: native encode × libjxl", ratio, "≥", ENCODING_TARGETS[name])
    for depth, group in depths.items() if name in DECODING_TARGETS else ():
        ratio = effort.decoding(group)[1]
        report.check(
            f"`{name}`, {depth}: wasm decode × @jsquash/jxl", ratio, "≥", DECODING_TARGETS[name][depth]
        )

    def check_worst(kind: str, choices: dict[str, list[Image]]) -> None:
        ratio, worst = max((effort.over(peers.best, group) or 0.0, label) for label, group in choices.items())
        report.check(f"`{name}`, worst {kind} ({plain(worst)}): size / best peer", ratio, "≤", 1)

    if name == "balanced":
        scans = [image for image in images if image.name in CCITT_PAGES]
        if len(scans) == len(CCITT_PAGES):
            report.check(
                "`balanced`, scans: bytes", sum(map(effort.size, scans)), "<", sum(CCITT_BYTES["free-tree"])
            )
        check_worst("class", by_class(images))
    if name == "max":
        check_worst("image", {image.name: [image] for image in images})


def draw_plot(images: Sequence[Image], efforts: Sequence[Effort]) -> None:
    def panel(depth: str, group: list[Image]) -> plot.Panel:
        def point(
            label: str, family: str, measure: Callable[[Image], coder.Measure | peers.Jxl]
        ) -> plot.Point:
            size = size_ratio(group, lambda image: measure(image).size, peers.best) or 0.0
            return plot.Point(label, family, speed(group, lambda image: measure(image).seconds), size)

        classics = ("bitplane", "fpac-f") if depth == BILEVEL else ("ppm", "fpac-f")
        points = [
            *(
                point(f"mix {effort.name}", "mix", partial(coder.mix, effort=effort.name))
                for effort in efforts
            ),
            point("libjxl effort 9", "peer", peers.jxl),
            *(point(method, "classic", partial(coder.classic, method=method)) for method in classics),
        ]
        record = paq8px_over_best_peer(group)
        levels = {"best peer": 1.0} | ({"paq8px": record} if record else {})
        return plot.Panel(f"{depth.removeprefix('all ').title()} images", points, levels)

    svg = plot.draw([panel(depth, group) for depth, group in by_depth(images).items()])
    (OUTPUT / PLOT).write_text(svg, encoding="utf-8")


def cost_of_exactness(report: Report) -> None:
    def exact(image: Image) -> int:
        return coder.encode(image.path).size

    def pixels_only(image: Image) -> int:
        return coder.mix(image, "balanced").size

    def row(name: str, group: Sequence[Image]) -> list[str | float | None]:
        extra = [exact(image) - pixels_only(image) for image in group]
        growth = (size_ratio(group, exact, pixels_only) or 1) - 1
        return [plain(name), f"{growth:+.2%}", round(mean(extra)), round(median(extra)), max(extra)]

    report.table(
        "What the exact default adds to `--pixels-only`, at `balanced`.",
        ["Class", "Size", "Mean bytes", "Median bytes", "Most bytes"],
        (row(name, group) for name, group in groups(corpus())),
        in_docs=True,
    )
