"""Markdown tables, and figures beside their targets."""

import operator
import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from statistics import geometric_mean

from .images import Image

RELATIONS = {"≤": operator.le, "<": operator.lt, "≥": operator.ge}


def number(value: float | None) -> str:
    """Three significant digits, or more if they stand before the point. Counts are exact."""
    if value is None:
        return "–"
    if isinstance(value, int) or abs(value) >= 99.95:
        return f"{value:,.0f}"
    return f"{value:#.3g}" if abs(value) >= 0.001 else f"{value:.4f}"


def plain(text: str) -> str:
    """Keeps a file's name from acting as Markdown or as a terminal's control code."""
    printable = "".join(letter if letter.isprintable() else "?" for letter in text)
    return re.sub(r"([\\|<>*`\[\]])", r"\\\1", printable)


def size_ratio(
    images: Sequence[Image], ours: Callable[[Image], int], theirs: Callable[[Image], int | None]
) -> float | None:
    """The geometric mean, if the peer has a size for every image."""
    ratios = [ours(image) / size for image in images if (size := theirs(image))]
    return geometric_mean(ratios) if len(ratios) == len(images) else None


def speed(images: Sequence[Image], seconds: Callable[[Image], float]) -> float:
    """Megapixels a second: total pixels over total time."""
    return sum(image.pixels for image in images) / sum(map(seconds, images)) / 1e6


@dataclass(frozen=True)
class Target:
    what: str
    value: float
    relation: str
    limit: float

    @property
    def is_met(self) -> bool:
        return bool(RELATIONS[self.relation](self.value, self.limit))

    def cells(self) -> list[str]:
        limit = f"{self.limit:,}" if isinstance(self.limit, int) else f"{self.limit:.3g}"
        return [
            self.what,
            number(self.value),
            f"{self.relation} {limit}",
            "met" if self.is_met else "**missed**",
        ]


@dataclass
class Report:
    """What one section found."""

    blocks: list[str] = field(default_factory=list)
    #: The few blocks that someone choosing a tool or a setting would read.
    for_docs: list[str] = field(default_factory=list)
    targets: list[Target] = field(default_factory=list)

    def add(self, *blocks: str, in_docs: bool = False) -> None:
        self.blocks += blocks
        self.for_docs += blocks if in_docs else ()

    def table(
        self,
        caption: str,
        header: Sequence[str],
        rows: Iterable[Sequence[str | float | None]],
        in_docs: bool = False,
    ) -> None:
        cells = [[cell if isinstance(cell, str) else number(cell) for cell in row] for row in rows]
        self.add(caption, markdown_table(header, cells), in_docs=in_docs)

    def check(self, what: str, value: float | None, relation: str, limit: float) -> None:
        """A figure that could not be had, such as a ratio to a peer with no sizes, is left out."""
        if value is not None:
            self.targets.append(Target(what, value, relation, limit))

    def markdown(self) -> str:
        return "\n\n".join([*self.blocks, *([targets_table(self.targets)] if self.targets else [])])

    def docs(self) -> str:
        """A missed target is never left out."""
        missed = [target for target in self.targets if not target.is_met]
        return "\n\n".join([*self.for_docs, *([targets_table(missed)] if missed else [])])


def targets_table(targets: Sequence[Target]) -> str:
    return markdown_table(["Figure", "Measured", "Target", "Result"], [target.cells() for target in targets])


def markdown_table(header: Sequence[str], rows: Sequence[Sequence[str]]) -> str:
    """Padded, so that it reads well in a terminal too. Columns of numbers are set to the right."""
    columns = list(zip(header, *rows, strict=True))
    widths = [max(3, *map(len, column)) for column in columns]
    numeric = [all(re.fullmatch(r"[-–+\d.,%]*", cell) for cell in column[1:]) for column in columns]
    rule = ["-" * (width - 1) + (":" if right else "-") for width, right in zip(widths, numeric, strict=True)]

    def line(cells: Sequence[str]) -> str:
        laid_out = zip(cells, widths, numeric, strict=True)
        return (
            "| " + " | ".join(cell.rjust(w) if right else cell.ljust(w) for cell, w, right in laid_out) + " |"
        )

    return "\n".join(map(line, [header, rule, *rows]))
