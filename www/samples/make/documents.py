"""Two pictures with text: a chart in a window, and a black and white page."""

import numpy as np
from canvas import BAYER, HEIGHT, WIDTH, X, Y, font, indexed
from PIL import Image, ImageDraw

RAIN = [78, 61, 56, 47, 42, 30, 22, 31, 52, 74, 88, 92]
WARMTH = [5, 6, 9, 12, 16, 19, 22, 21, 18, 14, 9, 6]
PARAGRAPH = """A page is mostly white paper, and
its ink comes in the same few
shapes again and again. Whoever
has seen the top of a letter can
guess the rest of it. A coder that
guesses well pays for surprises
alone, so the margins are almost
free, and the second time that a
word appears on the page it costs
less than it did the first time."""


def draw_chart() -> Image.Image:
    image = Image.new("RGB", (WIDTH, HEIGHT), "#ffffff")
    pen = ImageDraw.Draw(image)
    pen.rectangle((0, 0, WIDTH, 21), "#27324a")
    for number, colour in enumerate(("#f2695c", "#f5bf4f", "#5fc466")):
        pen.ellipse((8 + 12 * number, 7, 15 + 12 * number, 14), colour)
    pen.text((WIDTH / 2, 11), "Weather on Raster Island", "#ffffff", font("Sans-Bold", 10), "mm")
    for x, colour, label in ((34, "#5aa9e6", "Rain, mm"), (108, "#e8590c", "Temperature, °C")):
        pen.rectangle((x, 32, x + 7, 39), colour)
        pen.text((x + 12, 36), label, "#27324a", font("Sans", 10), "lm")
    for line in range(5):
        y = 178 - 31 * line
        pen.line((32, y, 294, y), "#dde3ec")
        pen.text((27, y), str(25 * line), "#27324a", font("Sans", 9), "rm")
        pen.text((299, y), str(6 * line), "#27324a", font("Sans", 9), "lm")
    centres = [42 + 22 * month for month in range(12)]
    for x, rain, letter in zip(centres, RAIN, "JFMAMJJASOND"):
        pen.rectangle((x - 7, 178 - round(rain * 1.24), x + 7, 178), "#5aa9e6")
        pen.text((x, 188), letter, "#27324a", font("Sans", 9), "mm")

    curve = Image.new("RGBA", (WIDTH * 4, HEIGHT * 4), "#e8590c00")
    pen = ImageDraw.Draw(curve)
    points = [(4 * x + 2, 4 * (178 - warmth * 31 / 6)) for x, warmth in zip(centres, WARMTH)]
    pen.line(points, "#e8590c", 8, "curve")
    for x, y in points:
        pen.ellipse((x - 14, y - 14, x + 14, y + 14), "#ffffff", "#e8590c", 7)
    curve = curve.reduce(4)
    image.paste(curve, mask=curve)
    return image.quantize(64, Image.Quantize.FASTOCTREE, dither=Image.Dither.NONE)


def draw_page() -> Image.Image:
    x, y = (X - 264) / 40, (Y - 98) / 40
    ball = np.clip(0.25 - 0.4 * x - 0.45 * y + 0.55 * np.sqrt(np.clip(1 - x * x - y * y, 0, 1)), 0.04, 1)
    shadow = 1 - 0.8 * np.exp(-(((X - 270) / 30) ** 4) - ((Y - 140) / 6) ** 2)
    image = indexed(np.where(np.hypot(x, y) < 1, ball, shadow) < BAYER, "ffffff 000000")
    pen = ImageDraw.Draw(image)
    pen.text((14, 10), "The Cost of a Surprise", 1, font("Serif-Bold", 17))
    pen.line((14, 35, 306, 35), 1, 2)
    for number, line in enumerate(PARAGRAPH.splitlines()):
        pen.text((14, 44 + 14 * number), line, 1, font("Serif", 11))
    pen.ellipse((224, 58, 304, 138), None, 1)
    pen.text((264, 164), "Figure 1.", 1, font("Serif-Bold", 10), "mm")
    pen.text((264, 177), "A halftone", 1, font("Serif", 10), "mm")
    return image
