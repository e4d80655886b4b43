"""A topographic map of an island, in 16 colours."""

import numpy as np
from canvas import HEIGHT, WIDTH, Field, X, Y, font, indexed, noise
from PIL import Image, ImageDraw

COLOURS = """7db9de 98cbe8 b5dcf0 d5edf7 b9d99b d0e3a6 e9e9b4 ecd7a2 dfbd8e f3ebe0
             3f86b8 b8a070 6fa868 d2452f ffffff 26303a"""
WATER_LINE, CONTOUR, FOREST, ROAD, WHITE, INK = range(10, 16)
LEVELS = [-0.42, -0.24, -0.1, 0, 0.16, 0.32, 0.48, 0.64, 0.8]
TOWNS = {"Westhaven": (82, 112), "Highfold": (158, 92), "Saltby": (222, 122)}


def elevation() -> Field:
    def hill(x: float, y: float, wide: float, tall: float) -> Field:
        return np.exp(-(((X - x) / wide) ** 2) - ((Y - y) / tall) ** 2)

    land = 1.2 * hill(128, 88, 72, 52) + 0.95 * hill(212, 112, 48, 44) + 0.85 * hill(276, 42, 20, 15)
    return land + 0.7 * hill(48, 46, 16, 12) + 0.26 * noise(X / 38, Y / 38, 11) - 0.46


def draw() -> Image.Image:
    height = elevation()
    band = np.digitize(height, LEVELS)
    indices = band.copy()
    is_edge = (band != np.roll(band, 1, 0)) | (band != np.roll(band, 1, 1))
    is_wood = (noise(X / 26, Y / 26, 5, 3) > 0.12) & (height > 0.04) & (height < 0.42)
    indices[is_wood & (Y % 3 == 0) & ((X + Y // 3 * 2) % 4 == 0)] = FOREST
    indices[is_edge & (height > 0.1)] = CONTOUR
    is_land = height > 0
    indices[((X % 64 == 32) | (Y % 64 == 36)) & (band < 2)] = 2
    indices[(is_land != np.roll(is_land, 1, 0)) | (is_land != np.roll(is_land, 1, 1))] = WATER_LINE

    image = indexed(indices, COLOURS)
    pen = ImageDraw.Draw(image)
    along = np.linspace(0, 1, 200)
    stops = np.array(list(TOWNS.values()))
    road_x, road_y = (np.polyval(np.polyfit([0, 0.5, 1], stops[:, axis], 2), along) for axis in (0, 1))
    road = list(zip(road_x, road_y + 4 * np.sin(along * 6 * np.pi)))
    pen.line(road, WHITE, 4, "curve")
    pen.line(road, ROAD, 2, "curve")
    for name, (x, y) in TOWNS.items():
        pen.ellipse((x - 3, y - 3, x + 3, y + 3), WHITE, INK)
        place = (x, y - 11 if name == "Highfold" else y + 12)
        for right, down in np.ndindex(3, 3):
            pen.text((place[0] + right - 1, place[1] + down - 1), name, WHITE, font("Sans", 10), "mm")
        pen.text(place, name, INK, font("Sans", 10), "mm")

    pen.polygon([(22, 146), (27, 166), (22, 162)], INK)
    pen.polygon([(22, 146), (17, 166), (22, 162)], WHITE, INK)
    pen.text((23, 139), "N", INK, font("Sans-Bold", 10), "mm")
    for part in range(4):
        pen.rectangle((14 + 14 * part, 182, 28 + 14 * part, 185), (INK, WHITE)[part % 2], INK)
    pen.text((76, 184), "4 km", INK, font("Sans", 9), "lm")
    pen.text((306, 183), "RASTER ISLAND", INK, font("Serif-Bold", 11), "rm")
    pen.rectangle((0, 0, WIDTH - 1, HEIGHT - 1), None, WATER_LINE)
    return image
