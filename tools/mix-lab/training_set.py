"""Builds the training images for `mix` from unpacked Debian packages.

Usage: training_set.py UNPACKED_ROOT SOURCES_TSV OUT

Every file and photograph that the corpus came from is left out, so the corpus stays unseen.
"""

import csv
import hashlib
import io
import random
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from PIL import Image, ImageDraw, ImageFilter, ImageFont

# Folder below usr/share, class, and how many images to take.
GRAPHICS = [
    ("kgeography", "map", 70),
    ("marble", "map", 20),
    ("gimp", "screenshot", 130),
    ("doc/HTML", "screenshot", 10),
    ("doc/sqlite3", "diagram", 50),
    ("doc/maxima-doc", "diagram", 45),
    ("games/tecnoballz", "pixelart", 35),
    ("games/freeciv", "pixelart", 35),
    ("games/mirrormagic", "pixelart", 25),
]
SKIMAGE = "usr/lib/python3/dist-packages/skimage/data"
SKIMAGE_PHOTOS = (
    "astronaut.png chelsea.png coffee.png ihc.png motorcycle_left.png rocket.jpg retina.jpg "
    "cell.png grass.png gravel.png moon.png text.png clock_motion.png"
).split()
SCREENS = ["o4x4", "o8x8", "h4x4a", "h6x6a", "h8x8a", "h6x6o", "h8x8o", "c7x7b"]
MAX_PIXELS = 350_000

Example = tuple[str, Image.Image]
rng = random.Random(1)


def crop(image: Image.Image, width: int, height: int) -> Image.Image:
    left, top = rng.randint(0, max(0, image.width - width)), rng.randint(0, max(0, image.height - height))
    return image.crop((left, top, min(image.width, left + width), min(image.height, top + height)))


def magick(image: Image.Image, *arguments: str) -> Image.Image:
    source = io.BytesIO()
    image.save(source, "PPM")
    result = subprocess.run(["convert-im6", "-", *arguments], input=source.getvalue(), capture_output=True, check=True)
    return Image.open(io.BytesIO(result.stdout))


def graphics(root: Path, held_out: set[Path]) -> Iterator[Example]:
    seen = {hashlib.sha1(path.read_bytes()).digest() for path in held_out}
    held_out_names = {path.stem for path in held_out}
    for folder, kind, wanted in GRAPHICS:
        paths = sorted(path for path in (root / "usr/share" / folder).rglob("*") if path.suffix in (".png", ".gif"))
        rng.shuffle(paths)
        for path in paths:
            if wanted == 0 or not path.is_file() or path.stem in held_out_names:
                continue
            digest, image = hashlib.sha1(path.read_bytes()).digest(), Image.open(path)
            if digest in seen or image.mode != "P" or image.width * image.height < 6000 or len(image.getcolors()) < 3:
                continue
            seen.add(digest)
            wanted -= 1
            yield kind, crop(image, 800, MAX_PIXELS // min(800, image.width))


def photographs(root: Path, held_out: set[Path]) -> list[Image.Image]:
    nature = sorted(set((root / "usr/share/backgrounds/mate/nature").iterdir()) - held_out)
    small = [Image.open(root / SKIMAGE / name).convert("RGB") for name in SKIMAGE_PHOTOS]
    return [Image.open(path).convert("RGB") for path in nature] + small


def scaled(photo: Image.Image, width: int) -> Image.Image:
    return photo.resize((width, photo.height * width // photo.width), Image.Resampling.LANCZOS)


def quantised(photos: list[Image.Image]) -> Iterator[Example]:
    for photo in photos:
        photo = scaled(photo, min(720, photo.width))
        yield "grey", crop(photo.convert("L"), 320, 240)
        if len(photo.getcolors(1 << 24)) <= 256:
            yield "grey", crop(photo.convert("L"), 320, 240)
            continue
        for recipe in ["none", "pillow", "pillow", "FloydSteinberg", "Riemersma"]:
            colours = rng.choice([16, 32, 64, 128, 256, 256])
            if recipe in ("none", "pillow"):
                image = photo.quantize(colours)
                image = photo.quantize(palette=image) if recipe == "pillow" else image
            else:
                image = magick(photo, "-dither", recipe, "-colors", str(colours), "PNG8:-")
            yield "photo", crop(image, 400, 220)


def halftones(photos: list[Image.Image]) -> Iterator[Example]:
    for photo in photos[:12]:
        grey = scaled(photo, 1400).convert("L")
        yield "halftone", crop(grey.convert("1"), 700, 400)
        for screen in rng.sample(SCREENS, 2):
            yield "halftone", crop(magick(grey, "-ordered-dither", screen, "PBM:-"), 800, 500)


def scanned(page: Image.Image) -> Image.Image:
    """Skews, blurs, adds noise and thresholds, as a fax machine would."""
    page = page.rotate(rng.uniform(-0.7, 0.7), Image.Resampling.BICUBIC, fillcolor=255)
    page = page.filter(ImageFilter.GaussianBlur(rng.uniform(0.8, 2.2))).reduce(2)
    noise = np.random.default_rng(rng.getrandbits(32)).normal(0, rng.choice([0, 3, 6, 10, 15]), page.size[::-1])
    return Image.fromarray(np.asarray(page) + noise > rng.uniform(125, 175))


def scans(root: Path, drawings: list[Image.Image]) -> Iterator[Example]:
    fonts = sorted(Path("/usr/share/fonts/truetype").glob("[dl]*/*.ttf"))
    words = Path("/usr/share/common-licenses/GPL-3").read_text().split()
    for _ in range(24):
        page, size = Image.new("L", (2800, 2000), 255), rng.randint(44, 80)
        font, pen = ImageFont.truetype(rng.choice(fonts), size), ImageDraw.Draw(page)
        for top in range(60, 1900, int(size * rng.uniform(1.2, 1.8))):
            start = rng.randrange(len(words) - 20)
            pen.text((100, top), " ".join(words[start : start + rng.randint(6, 18)]), 0, font)
        yield "scan", scanned(page)
    for drawing in rng.sample(drawings, 20):
        yield "scan", scanned(crop(scaled(drawing.convert("L"), drawing.width * 5), 2800, 2000))
    for drawing in rng.sample(drawings, 12):
        yield "line-art", drawing.convert("L").point(lambda level: 255 * (level > 160), "1")


def main(root: Path, sources: Path, out: Path) -> None:
    with sources.open() as table:
        held_out = {root / row["path_in_package"] for row in csv.DictReader(table, delimiter="\t")}
    held_out = {path for path in held_out if path.is_file()}
    drawn, photos = list(graphics(root, held_out)), photographs(root, held_out)
    drawings = [image for kind, image in drawn if kind in ("diagram", "map")]
    examples = [*drawn, *quantised(photos), *halftones(photos), *scans(root, drawings)]
    for number, (kind, image) in enumerate(examples):
        (out / kind).mkdir(parents=True, exist_ok=True)
        image.save(out / kind / f"{number:03}.png", compress_level=1, icc_profile=None)


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:4]))
