"""Plays the first file and each of the others with Pillow, and prints a line for each that differs."""

import sys

from PIL import Image, ImageChops


def plays(image):
    """A GIF's count leaves out the first time."""
    loop = image.info.get("loop")
    return 1 if loop is None else loop + (image.format == "GIF" and loop > 0)


def differ(first, second):
    return ImageChops.difference(first, second).getbbox(alpha_only=False) is not None


def look_alike(first, second):
    # Multiplying by alpha removes the colours that are hidden.
    return not differ(first, second) or not differ(first.convert("RGBa"), second.convert("RGBa"))


def colours(image):
    return image if image.mode == "RGBA" else image.convert("RGBA")


# Otherwise every frame's memory comes fresh from the system.
Image.core.set_blocks_max(16)
source, *copies = map(Image.open, sys.argv[1:])
for copy in copies:
    if (copy.size, copy.n_frames, plays(copy)) != (source.size, source.n_frames, plays(source)):
        print(f"{copy.filename}: size, frames or plays")
for number in range(source.n_frames):
    source.seek(number)
    shown, delay = colours(source), source.info.get("duration", 0)
    for copy in copies:
        copy.seek(number)
        if not look_alike(shown, colours(copy)) or round(copy.info.get("duration", 0)) != delay:
            print(f"{copy.filename}: frame {number}")
