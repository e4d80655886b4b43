"""Builds the training images for `screen` from Debian packages, each unpacked into a folder of its name.

Usage: screen_training_set.py UNPACKED_ROOT INDEXEL_DATA OUT

Every file that the shared images came from is left out, so they stay unseen.
"""

import csv
import hashlib
import random
import sys
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from PIL import Image

# How many images to take of each package: with more than 256 colours, and with fewer.
PACKAGES = {
    "python-django-doc": (25, 4),
    "python-astropy-doc": (90, 6),
    "debian-handbook": (50, 8),
    "gnome-user-docs": (50, 3),
    "octave-doc": (20, 2),
    "pingus-data": (80, 8),
    "gimp-help-en": (100, 20),
    "maxima-doc": (12, 10),
    "kgeography-data": (8, 10),
    "python3-skimage": (4, 2),
}
LEAST_BYTES = 3000
MOST_BUSY_PIXELS = 20_000


def held_out_names(data: Path) -> Iterator[str]:
    for folder, column in [("true-colour", "path"), ("corpus", "path_in_package")]:
        with (data / folder / "sources.tsv").open() as table:
            yield from (Path(row[column]).name for row in csv.DictReader(table, delimiter="\t"))


def cropped(image: Image.Image) -> Image.Image:
    """Keeps a band of rows near the middle, if many pixels differ from both the one to the left and the one above."""
    pixels = np.asarray(image).view("<u4")[..., 0]
    busy = ((pixels[1:, 1:] != pixels[1:, :-1]) & (pixels[1:, 1:] != pixels[:-1, 1:])).sum(1).cumsum()
    if len(busy) == 0 or busy[-1] <= MOST_BUSY_PIXELS:
        return image
    skipped = (busy[-1] - MOST_BUSY_PIXELS) * 0.4
    top, bottom = (int(np.searchsorted(busy, count)) for count in (skipped, skipped + MOST_BUSY_PIXELS))
    return image.crop((0, top, image.width, min(image.height, max(bottom, top + 32))))


def main(root: Path, data: Path, out: Path) -> None:
    held_out = set(held_out_names(data))
    seen = {hashlib.sha1(path.read_bytes()).digest() for path in data.glob("*/*/*.png")}
    out.mkdir(parents=True, exist_ok=True)
    for package, counts in PACKAGES.items():
        # Translations repeat a picture under its name.
        by_name = {path.name: path for path in sorted((root / package).rglob("*.png")) if path.is_file()}
        paths = [
            path
            for name, path in by_name.items()
            if name not in held_out and path.stat().st_size >= LEAST_BYTES
        ]
        random.Random(1).shuffle(paths)
        wanted = list(counts)
        for path in paths:
            digest, image = hashlib.sha1(path.read_bytes()).digest(), Image.open(path).convert("RGBA")
            kind = int(image.getcolors() is not None)
            if digest not in seen and wanted[kind] > 0:
                seen.add(digest)
                wanted[kind] -= 1
                cropped(image).save(out / f"{package}-{path.name}", compress_level=1, icc_profile=None)
            if not any(wanted):
                break


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:4]))
