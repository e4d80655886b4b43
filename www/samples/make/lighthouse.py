"""Pixel art: a lighthouse at dusk."""

import numpy as np
from canvas import BAYER, WIDTH, X, Y, indexed, noise
from PIL import Image, ImageDraw

COLOURS = """1b1b47 2f2463 51307c 823c86 b84c82 e5687a f99272 ffc27a fff0b8
             6b3f83 4a3372 141838 1f2a55 30407a 0d0f24 2a2140 453156
             f6e7dc b9a3bd d9434e 8c2a4d"""
SUN, FAR_HILL, NEAR_HILL, DEEP, SEA, WAVE, NIGHT, ROCK, LIT_ROCK, WALL, SHADED_WALL, RED, SHADED_RED = range(8, 21)
HORIZON = 132
SUN_X, LAMP_X, LAMP_Y = 104, 246, 52


def sky_and_sea() -> np.ndarray:
    glow = 1.6 * np.exp(-(((X - SUN_X) / 110) ** 2)) * Y / HORIZON
    beam = (X < LAMP_X) & (np.abs(Y - LAMP_Y + (LAMP_X - X) * 0.07) < (LAMP_X - X) * 0.085 + 2)
    tone = Y / HORIZON * 5.9 + glow + beam * np.clip((X - 60) / 90, 0, 2)
    indices = np.clip(np.floor(tone) + ((tone % 1 - 0.5) * 2.2 + 0.5 > BAYER), 0, 7)
    indices[(np.random.RandomState(3).rand(*X.shape) < 0.004 * (1 - Y / 55)) & ~beam] = SUN
    indices[np.hypot(X - SUN_X, Y - 112) < 21] = SUN
    cloud = noise(X / 70, Y / 7, 8, 3) - ((Y - 88) / 30) ** 2 > 0.3
    indices[cloud] = 3
    indices[cloud & ~np.roll(cloud, -2, 0)] = 7
    for colour, seed, rise in ((FAR_HILL, 4, 30), (NEAR_HILL, 9, 15)):
        ridge = rise * (1 + 0.5 * noise(X / 30, 0 * Y, seed, 4)) * np.clip(np.abs(X - SUN_X - 8) / 80 - 0.25, 0, 1)
        indices[Y > HORIZON - ridge] = colour

    depth = np.clip(Y - HORIZON, 0, None)
    ripple = noise(X / (9 + depth / 5), Y / 1.3, 2, 2)
    sea = np.choose(np.digitize(ripple - depth / 55, [-0.85, 0.15]), [DEEP, SEA, WAVE])
    glitter = 1.05 - np.abs(X - SUN_X) / (20 + depth * 0.45) + ripple * 0.75 - depth / 110
    for colour, threshold in ((3, 0), (5, 0.3), (7, 0.62), (SUN, 1)):
        sea[glitter > threshold] = colour
    return np.where(Y >= HORIZON, sea, indices)


def draw() -> Image.Image:
    indices = sky_and_sea()
    cliff = Y > 124 + np.clip(226 - X, 0, None) ** 1.25 * 0.5 + 4 * noise(X / 9, 0 * Y, 6, 3)
    crag = noise(X / 13, Y / 9, 12, 3)
    facing_sun = crag - np.roll(crag, 2, 1) - (Y - 124) / 260 - (X - 200) / 900
    indices[cliff] = np.choose(np.digitize(facing_sun, [-0.22, 0.02]), [NIGHT, ROCK, LIT_ROCK])[cliff]
    indices[cliff & ~np.roll(cliff, 1, 0)] = 3
    half_width = 7 + (Y - 62) / 13
    tower = (np.abs(X - LAMP_X) <= half_width) & (Y >= 62) & (Y < 130)
    is_shaded = (X - LAMP_X) / half_width > BAYER * 0.6 - 0.1
    indices[tower] = (np.where((Y - 62) // 14 % 2, RED, WALL) + is_shaded)[tower]

    image = indexed(indices, COLOURS)
    pen = ImageDraw.Draw(image)
    pen.rectangle((240, 47, 252, 58), SUN, NIGHT)
    pen.polygon([(237, 46), (246, 37), (255, 46)], SHADED_RED)
    pen.line((246, 33, 246, 37), SHADED_RED)
    pen.rectangle((235, 59, 257, 61), NIGHT)
    pen.line((235, 55, 257, 55), NIGHT)
    for x in range(235, 258, 4):
        pen.line((x, 55, x, 59), NIGHT)
    pen.rectangle((259, 115, 284, 129), SHADED_WALL)
    pen.polygon([(256, 115), (262, 106), (281, 106), (287, 115)], SHADED_RED)
    for x, y in ((244, 67), (244, 95), (264, 119), (275, 119)):
        pen.rectangle((x, y, x + 4, y + 5), 7, ROCK)
    pen.rectangle((243, 121, 248, 129), ROCK)
    for x, top in ((296, 98), (308, 88), (WIDTH - 2, 102)):
        for y in range(top, 124, 5):
            spread = 3 + (y - top) // 4
            pen.polygon([(x, y), (x - spread, y + 9), (x + spread, y + 9)], NIGHT)
    pen.polygon([(34, 158), (58, 158), (54, 162), (38, 162)], NIGHT)
    pen.polygon([(46, 136), (46, 156), (57, 156)], WALL)
    pen.polygon([(44, 140), (44, 156), (36, 156)], SHADED_WALL)
    for x, y in ((160, 76), (173, 70), (182, 80)):
        pen.line([(x - 3, y - 1), (x - 2, y - 2), (x, y), (x + 2, y - 2), (x + 3, y - 1)], NIGHT)
    return image
