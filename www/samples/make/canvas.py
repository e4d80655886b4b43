"""What the drawings share."""

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageFont

Field = NDArray[np.float64]

WIDTH, HEIGHT = 320, 200
Y, X = np.mgrid[:HEIGHT, :WIDTH].astype(float)
_BAYER_4 = np.array([[0, 8, 2, 10], [12, 4, 14, 6], [3, 11, 1, 9], [15, 7, 13, 5]])
BAYER = (np.tile(_BAYER_4, (HEIGHT // 4, WIDTH // 4)) + 0.5) / 16


def font(face: str, size: float) -> ImageFont.FreeTypeFont:
    return ImageFont.truetype(f"DejaVu{face}.ttf", size, layout_engine=ImageFont.Layout.BASIC)


def noise(x: Field, y: Field, seed: int, octaves: int = 5) -> Field:
    """Fractal value noise, about -1 to 1, whose largest features are one unit wide."""
    lattice = np.random.RandomState(seed).uniform(-1, 1, (64, 64))
    total = np.zeros_like(x + y)
    for octave in range(octaves):
        u, v = x * 2**octave + 7.3 * octave, y * 2**octave + 3.1 * octave
        column, row = np.floor(u).astype(int), np.floor(v).astype(int)
        across, down = (t * t * (3 - 2 * t) for t in (u - column, v - row))
        top, bottom = (
            lattice[line % 64, column % 64] * (1 - across) + lattice[line % 64, (column + 1) % 64] * across
            for line in (row, row + 1)
        )
        total += (top * (1 - down) + bottom * down) / 2**octave
    return total


def indexed(indices: NDArray[np.generic], colours: str) -> Image.Image:
    """An image whose palette is these hexadecimal colours."""
    image = Image.fromarray(indices.astype(np.uint8))
    image.putpalette(bytes.fromhex(colours))
    return image
