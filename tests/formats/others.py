"""Reads each file named on standard input with Pillow, and prints a line of JSON for it: a list of frames."""

import json
import sys
import warnings

from PIL import Image, ImageSequence

warnings.simplefilter("ignore")


def describe(frame):
    facts = {"size": frame.size, "rgba": frame.convert("RGBA").tobytes().hex()}
    if frame.mode == "P":
        facts |= {"indices": frame.tobytes().hex(), "palette": bytes(frame.getpalette()).hex()}
    return facts


for path in sys.stdin.read().splitlines():
    try:
        with Image.open(path) as image:
            print(json.dumps([describe(frame) for frame in ImageSequence.Iterator(image)]))
    except (OSError, SyntaxError, ValueError):
        print("[]")
