"""The size-against-speed plot, as SVG that follows the reader's light or dark setting."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from html import escape

WIDTH, HEIGHT = 470, 380
LEFT, RIGHT, TOP, BOTTOM = 62, 24, 44, 54
STYLE = """
svg { font: 13px system-ui, sans-serif; --paper: #fff; --ink: #1f2328; --faint: #59636e; --grid: #e4e8ec;
  --mix: #0062b1; --peer: #b34d00 }
@media (prefers-color-scheme: dark) {
  svg { --paper: #0d1117; --ink: #e6edf3; --faint: #9ea7b3; --grid: #272e37; --mix: #62b5f6; --peer: #f5a25d }
}
.paper { fill: var(--paper) }
text, circle { fill: var(--colour, var(--faint)) }
text { paint-order: stroke; stroke: var(--paper); stroke-width: 3px }
line { stroke: var(--colour, var(--grid)) }
polyline { fill: none; stroke: var(--mix); stroke-width: 1.5 }
.title { --colour: var(--ink); font-weight: 600; font-size: 15px }
.mix { --colour: var(--mix); font-weight: 600 }
.peer { --colour: var(--peer); stroke-dasharray: 5 4 }
.peer text { stroke-dasharray: none }
"""


@dataclass(frozen=True)
class Point:
    label: str
    #: "mix", "peer" or "classic".
    family: str
    speed: float
    size: float


@dataclass(frozen=True)
class Panel:
    title: str
    points: Sequence[Point]
    #: Sizes that have no speed, drawn as lines.
    levels: Mapping[str, float]


def text(x: float, y: float, words: str, anchor: str = "middle", more: str = "") -> str:
    return f'<text x="{x:.0f}" y="{y:.0f}" text-anchor="{anchor}"{more}>{escape(words)}</text>'


def line(x1: float, y1: float, x2: float, y2: float) -> str:
    return f'<line x1="{x1:.1f}" y1="{y1:.1f}" x2="{x2:.1f}" y2="{y2:.1f}"/>'


def label_spot(
    x: float, y: float, words: str, taken: list[tuple[float, float, float]]
) -> tuple[float, float]:
    """The middle of a place beside (x, y) that no label or dot has taken. Each is kept as (x, y, half width)."""
    half = 4.0 * len(words)
    spots = [(x, y - 15), (x, y + 15), (x + half + 9, y), (x - half - 9, y), (x, y - 30), (x, y + 30)]

    def is_free(spot: tuple[float, float]) -> bool:
        is_inside = LEFT <= spot[0] - half and spot[0] + half <= WIDTH
        return is_inside and all(abs(spot[0] - a) > half + w or abs(spot[1] - b) > 13 for a, b, w in taken)

    spot = next(filter(is_free, spots), spots[0])
    taken.append((*spot, half))
    return spot


def draw_panel(panel: Panel) -> list[str]:
    decades = [math.log10(point.speed) for point in panel.points]
    slowest, fastest = math.floor(min(decades) - 0.1), math.ceil(max(decades) + 0.1)
    sizes = [*(point.size for point in panel.points), *panel.levels.values()]
    step = next((step for step in (0.1, 0.2, 0.5, 1, 2, 5) if (max(sizes) - min(sizes)) / step <= 8), 50)
    lowest, highest = math.floor(min(sizes) / step - 0.3), math.ceil(max(sizes) / step + 0.3)
    right, bottom = WIDTH - RIGHT, HEIGHT - BOTTOM

    def x_of(speed: float) -> float:
        return LEFT + (math.log10(speed) - slowest) / (fastest - slowest) * (right - LEFT)

    def y_of(size: float) -> float:
        return bottom - (size / step - lowest) / (highest - lowest) * (bottom - TOP)

    parts = [
        text(LEFT, 24, panel.title, "start", ' class="title"'),
        text((LEFT + right) / 2, HEIGHT - 12, "Encoding, megapixels a second (right is faster)"),
        text(-(TOP + bottom) / 2, 20, "Size / best peer (lower is smaller)", more=' transform="rotate(-90)"'),
    ]
    for speed in (10.0**decade for decade in range(slowest, fastest + 1)):
        parts += [line(x_of(speed), TOP, x_of(speed), bottom), text(x_of(speed), bottom + 18, f"{speed:g}")]
    for size in (tick * step for tick in range(lowest, highest + 1)):
        parts += [
            line(LEFT, y_of(size), right, y_of(size)),
            text(LEFT - 8, y_of(size) + 4, f"{size:.1f}", "end"),
        ]

    taken = [(x_of(point.speed), y_of(point.size), 5.0) for point in panel.points]
    for name, size in panel.levels.items():
        y, half = y_of(size), 4.0 * len(name)
        taken.append((right - half, y + 11, half))
        parts.append(f'<g class="peer">{line(LEFT, y, right, y)}{text(right - 4, y + 15, name, "end")}</g>')
    efforts = [point for point in panel.points if point.family == "mix"]
    corners = " ".join(f"{x_of(point.speed):.1f},{y_of(point.size):.1f}" for point in efforts)
    parts.append(f'<polyline points="{corners}"/>')
    for point in panel.points:
        x, y = x_of(point.speed), y_of(point.size)
        label_x, label_y = label_spot(x, y, point.label, taken)
        dot = f'<circle cx="{x:.1f}" cy="{y:.1f}" r="4.5"/>'
        parts.append(f'<g class="{point.family}">{dot}{text(label_x, label_y + 4, point.label)}</g>')
    return parts


def draw(panels: Sequence[Panel]) -> str:
    width = WIDTH * len(panels)
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {HEIGHT}" width="{width}" role="img">',
        "<title>File size against encoding speed</title>",
        f"<style>{STYLE}</style>",
        f'<rect class="paper" width="{width}" height="{HEIGHT}" rx="8"/>',
    ]
    for place, panel in enumerate(panels):
        parts += [f'<g transform="translate({place * WIDTH})">', *draw_panel(panel), "</g>"]
    return "\n".join([*parts, "</svg>\n"])
