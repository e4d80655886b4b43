"""Draws the sample images: `python www/samples/make`. Needs Pillow, NumPy and the DejaVu fonts."""

from pathlib import Path

import documents
import island
import lighthouse
import rendered

SAMPLES = {
    "map": island.draw,
    "pixel-art": lighthouse.draw,
    "chart": documents.draw_chart,
    "dithered": rendered.draw_marbles,
    "moon": rendered.draw_moon,
    "page": documents.draw_page,
}

for name, draw in SAMPLES.items():
    draw().save(Path(__file__).parent.parent / f"{name}.png", optimize=True)
