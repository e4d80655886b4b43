"""Pictures as programs draw them: a screenshot and a plot in true colour, and a screencast."""

import numpy as np
from canvas import HEIGHT, WIDTH, font
from PIL import Image, ImageDraw

INK, PAPER, BAR = "#27324a", "#ffffff", "#e8ebf2"
KEYWORD, NAME, NUMBER, COMMENT = "#a626a4", "#2563c9", "#c2570c", "#3f8a4f"
PROGRAM = [
    [("# What a guess costs, in bits", COMMENT)],
    [("def ", KEYWORD), ("cost", NAME), ("(chance):", INK)],
    [("    return ", KEYWORD), ("-", INK), ("log2", NAME), ("(chance)", INK)],
    [],
    [("total = ", INK), ("0", NUMBER)],
    [("for ", KEYWORD), ("pixel ", INK), ("in ", KEYWORD), ("image:", INK)],
    [("    chance = ", INK), ("guess", NAME), ("(pixel)", INK)],
    [("    total += ", INK), ("cost", NAME), ("(chance)", INK)],
    [("    learn", NAME), ("(pixel)", INK)],
    [],
    [("print", NAME), ("(total / ", INK), ("8", NUMBER), (")", INK)],
]
FILES = ["cost.py", "guess.py", "learn.py", "notes.md"]
STAGES = ["reading", "guessing", "coding", "checking"]
OVERSAMPLING = 4


def window(title: str, paper: str, bar: str, ink: str) -> tuple[Image.Image, ImageDraw.ImageDraw]:
    image = Image.new("RGB", (WIDTH, HEIGHT), paper)
    pen = ImageDraw.Draw(image)
    pen.rectangle((0, 0, WIDTH, 21), bar)
    for number, colour in enumerate(("#f2695c", "#f5bf4f", "#5fc466")):
        pen.text((12 + 13 * number, 10), "●", colour, font("Sans", 11), "mm")
    pen.text((WIDTH / 2, 11), title, ink, font("Sans", 10), "mm")
    return image, pen


def draw_screenshot() -> Image.Image:
    image, pen = window("cost.py", PAPER, BAR, INK)
    pen.rectangle((0, 22, 68, HEIGHT), "#f4f5f9")
    pen.rectangle((0, 28, 68, 43), "#d9e2fb")
    for row, name in enumerate(FILES):
        pen.text((9, 36 + 16 * row), name, INK, font("Sans", 10), "lm")
    face = font("SansMono", 10)
    for row, line in enumerate(PROGRAM):
        x, y = 96, 36 + 15 * row
        pen.text((88, y), str(row + 1), "#8b93a5", face, "rm")
        for text, colour in line:
            pen.text((x, y), text, colour, face, "lm")
            x += 6 * len(text)
    return image


def draw_plot() -> Image.Image:
    left, right, middle, swing = 34, 306, 104, 72
    image = Image.new("RGB", (WIDTH, HEIGHT), PAPER)
    pen = ImageDraw.Draw(image)
    pen.text((WIDTH / 2, 14), "A spring comes to rest", INK, font("Sans-Bold", 11), "mm")
    for level in (-1, -0.5, 0, 0.5, 1):
        y = round(middle - swing * level)
        pen.line((left, y, right, y), "#dde3ec")
        pen.text((left - 5, y), f"{level:g}".replace("-", "−"), INK, font("Sans", 9), "rm")
    for second in range(9):
        x = left + (right - left) * second // 8
        pen.line((x, middle - swing, x, middle + swing), "#dde3ec")
        pen.text(
            (x, middle + swing + 11),
            f"{second} s" if second == 8 else str(second),
            INK,
            font("Sans", 9),
            "mm",
        )

    time = np.linspace(0, 8, 400)
    curves = [("air", "#0072b2", 0.2), ("water", "#d55e00", 0.55), ("oil", "#009e73", 1.5)]
    for row, (label, colour, damping) in enumerate(curves):
        heights = middle - swing * np.exp(-damping * time) * np.cos((2.4 - damping / 2) * time)
        points = np.stack([left + time * (right - left) / 8, heights], -1) * OVERSAMPLING
        cover = Image.new("L", (WIDTH * OVERSAMPLING, HEIGHT * OVERSAMPLING))
        ImageDraw.Draw(cover).line(points.ravel().tolist(), 255, 7, "curve")
        image.paste(colour, mask=cover.reduce(OVERSAMPLING))
        pen.text((right - 4, 40 + 11 * row), label, colour, font("Sans-Bold", 9), "rm")
    return image


def terminal(lines: list[str]) -> Image.Image:
    image, pen = window("Terminal", "#161a24", "#2b3242", "#d5dae6")
    for row, line in enumerate(lines[-11:]):
        colour = "#7ee2a8" if line.startswith("$") else "#d5dae6"
        pen.text((10, 36 + 15 * row), line, colour, font("SansMono", 10), "lm")
    return image


def draw_screencast() -> tuple[list[Image.Image], list[int]]:
    """A command is typed, and its output scrolls. Gives the frames, on one palette, and their milliseconds."""
    command = "$ ./pack pictures/"
    output = [f"tile-{1 + step // 4}.png  {STAGES[step % 4]:.<14} ok" for step in range(16)]
    screens = [([command[:typed] + "▌"], 110) for typed in range(2, len(command) + 1, 2)]
    screens += [([command, *output[:shown]], 160) for shown in range(1, len(output) + 1)]
    screens += [([command, *output, "$ ▌"], 1500)]
    frames = [terminal(lines) for lines, _ in screens]
    palette = frames[12].quantize(32, Image.Quantize.MAXCOVERAGE)
    indexed = [frame.quantize(palette=palette, dither=Image.Dither.NONE) for frame in frames]
    return indexed, [delay for _, delay in screens]
