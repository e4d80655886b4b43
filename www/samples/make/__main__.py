"""Draws the sample images: `python www/samples/make`. Needs bench/requirements.txt, gifsicle and the DejaVu fonts."""

import io
import subprocess
from pathlib import Path

import documents
import island
import lighthouse
import oxipng
import rendered
import screens

FOLDER = Path(__file__).parent.parent
SAMPLES = {
    "map": island.draw,
    "pixel-art": lighthouse.draw,
    "chart": documents.draw_chart,
    "dithered": rendered.draw_marbles,
    "moon": rendered.draw_moon,
    "page": documents.draw_page,
    "screenshot": screens.draw_screenshot,
    "plot": screens.draw_plot,
}


def save_smallest(image, path):
    """The page states its saving against these files, so they are as small as an optimiser makes them."""
    png = io.BytesIO()
    image.save(png, "png")
    options = {"level": 6, "deflate": oxipng.Deflaters.zopfli(15)}
    trials = [oxipng.optimize_from_memory(png.getvalue(), palette_reduction=sorts, **options) for sorts in (False, True)]
    path.write_bytes(min(trials, key=len))


for name, draw in SAMPLES.items():
    save_smallest(draw(), FOLDER / f"{name}.png")

frames, delays = screens.draw_screencast()
frames[0].save(FOLDER / "screencast.gif", save_all=True, append_images=frames[1:], duration=delays, loop=0)
subprocess.run(["gifsicle", "--batch", "-O3", FOLDER / "screencast.gif"], check=True)
save_smallest(frames[16], FOLDER / "posters/screencast.png")
