"""Seeded test images of kinds that the corpus lacks."""

from functools import cache

import numpy as np
from numpy.typing import NDArray
from PIL import Image as Pillow
from PIL import ImageDraw, ImageFont

from .images import Bytes, Image
from .system import WORK


def save(name: str, indices: Bytes, palette: Bytes) -> Image:
    picture = Pillow.fromarray(indices)
    picture.putpalette(palette.tobytes())
    path = WORK / f"{name}.png"
    picture.save(path, compress_level=1)
    return Image(path, "generated", picture.width, picture.height, len(palette) <= 2)


def save_true_colour(name: str, picture: Pillow.Image) -> Image:
    path = WORK / f"{name}.png"
    picture.save(path, compress_level=1)
    return Image(path, "generated", picture.width, picture.height, False)


def random_bytes(random: np.random.Generator, below: int, *shape: int) -> Bytes:
    return random.integers(0, below, shape, dtype=np.uint8)


def noise(side: int, colours: int) -> Image:
    random = np.random.default_rng(colours)
    indices = random_bytes(random, colours, side, side)
    return save(f"noise-{side}-{colours}", indices, random_bytes(random, 256, colours, 3))


def true_colour_noise(side: int, channels: int) -> Image:
    samples = random_bytes(np.random.default_rng(channels), 256, side, side, channels)
    return save_true_colour(f"noise-{side}-of-{channels}", Pillow.fromarray(samples))


@cache
def screenshot(side: int) -> Image:
    """Windows of anti-aliased text under shaded title bars: alike at every size, and never repeating."""
    random = np.random.default_rng(side)
    words = ["".join(random.choice(list("aeeioubdhklmnrstt"), random.integers(2, 9))) for _ in range(500)]
    fonts = [ImageFont.load_default(size) for size in (12, 14)]
    inks = ["#202430", "#2563c9", "#a626a4", "#3f8a4f"]
    picture = Pillow.new("RGB", (side, side), "#c8ccd6")
    pen = ImageDraw.Draw(picture)
    for top in range(0, side, 250):
        for left in range(0, side, 400):
            pen.rectangle((left + 4, top + 4, left + 395, top + 245), str(random.choice(["#fff", "#f4f1e8"])))
            tint = random.integers(40, 160, 3)
            for row in range(20):
                pen.line((left + 4, top + 4 + row, left + 395, top + 4 + row), tuple((tint + 3 * row).tolist()))
            for y in range(top + 30, top + 225, 20):
                line = " ".join(random.choice(words, random.integers(1, 7)))
                pen.text((left + 12, y), line, inks[random.integers(4)], fonts[random.integers(2)])
    return save_true_colour(f"screenshot-{side}", picture)


def true_colour_icon(is_shaded: bool = True) -> Image:
    """A disc of 64×64 pixels with a smooth, clear edge and a letter on it. Shading gives each pixel a new colour."""
    y, x = np.mgrid[:64, :64]
    cover = np.clip(29 - np.hypot(x - 31.5, y - 31.5), 0, 1)
    across, down = x * is_shaded, y * is_shaded
    disc = np.stack([40 + across, 90 + 2 * down, 230 - down, 255 * cover], -1) * (cover > 0)[..., None]
    picture = Pillow.fromarray(disc.astype(np.uint8))
    ImageDraw.Draw(picture).text((32, 32), "Ix", "white", ImageFont.load_default(32), "mm")
    return save_true_colour(f"{'shaded' if is_shaded else 'flat'}-icon", picture)


def blank(side: int) -> Image:
    return save("blank", np.zeros((side, side), np.uint8), np.full((1, 3), 255, np.uint8))


def smooth(random: np.random.Generator, side: int, wavelength: int) -> NDArray[np.float32]:
    """A random surface whose heights lie near 0 to 1."""
    knots = side // wavelength + 2
    coarse = Pillow.fromarray(random.random((knots, knots), dtype=np.float32))
    extent = side / wavelength
    return np.asarray(coarse.resize((side, side), Pillow.Resampling.BICUBIC, (0, 0, extent, extent)))


@cache
def relief_map(side: int, colours: int = 64) -> Image:
    """Flat seas, banded hills, dithered peaks and labels: alike at every size, and never repeating."""
    random = np.random.default_rng(side)
    height = sum(smooth(random, side, length) * np.float32(length / 160) for length in (120, 30, 8, 2))
    dither = np.tile(np.array([[0, 2], [3, 1]], np.float32) / 4, (side // 2 + 1, side // 2 + 1))[:side, :side]
    level = (np.asarray(height) - 0.5) * 110
    level += np.where(level > 24, dither, np.float32(0))
    bands = np.clip(level, 0, 62).astype(np.uint8)
    picture = Pillow.fromarray(bands if colours > 2 else bands // 4 % 2)
    pen = ImageDraw.Draw(picture)
    pen.fontmode = "1"
    for _ in range(side * side // 40_000):
        label = "".join(random.choice(list("aeioubdklmnrst"), 8)).title()
        pen.text((int(random.integers(side)), int(random.integers(side))), label, fill=colours - 1)
    ramp = np.linspace((40, 110, 60), (250, 240, 230), colours - 2)
    palette = np.vstack([(150, 190, 230), ramp, (0, 0, 0)]).astype(np.uint8)
    return save(f"map-{side}-{colours}", np.array(picture), palette)


def tile_map(name: str, tile: int, tiles: int, across: int, shades: int) -> Image:
    """Speckled tiles laid at random, so that only recognising a whole tile pays."""
    random = np.random.default_rng(tile * tiles)
    tileset = random_bytes(random, shades, tiles, tile, tile) + random_bytes(random, 4, tiles, 1, 1) * shades
    laid = tileset[random.integers(tiles, size=(across, across))]
    indices = laid.transpose(0, 2, 1, 3).reshape(across * tile, across * tile)
    return save(name, indices, random_bytes(random, 256, 4 * shades, 3))


def sprite(random: np.random.Generator, side: int) -> Bytes:
    """A symmetric, shaded and speckled blob in 15 colours, on index 0."""
    y, x = np.abs(np.mgrid[:side, :side] - (side - 1) / 2) / (side / 2)
    body = np.hypot(x, y) < 0.5 + smooth(random, side, 4) * 0.5
    shades = np.clip(smooth(random, side, 6) * 13, 0, 12).astype(np.uint8) + random_bytes(
        random, 3, side, side
    )
    half = np.where(body, shades + 1, 0).astype(np.uint8)[:, : side // 2]
    return np.hstack([half, half[:, ::-1]])


def icon() -> Image:
    random = np.random.default_rng(32)
    return save("icon", sprite(random, 32), random_bytes(random, 256, 16, 3))


def sprite_sheet() -> Image:
    """Each row is an animation: one sprite, with a few pixels changed from frame to frame."""
    random = np.random.default_rng(1)
    rows = []
    for _ in range(12):
        frames = [sprite(random, 32)]
        while len(frames) < 16:
            frame, (y, x) = frames[-1].copy(), random.integers(8, 20, 2)
            frame[y : y + 3, x : x + 3] = random_bytes(random, 16, 3, 3)
            frames.append(frame)
        rows.append(np.hstack(frames))
    return save("sprite-sheet", np.vstack(rows), random_bytes(random, 256, 16, 3))


def scattered_sprites() -> Image:
    """Copies of a few sprites, on no grid."""
    random = np.random.default_rng(2)
    sprites, scene = [sprite(random, 24) for _ in range(10)], np.zeros((480, 640), np.uint8)
    for _ in range(300):
        chosen, y, x = sprites[random.integers(10)], random.integers(480 - 24), random.integers(640 - 24)
        np.copyto(scene[y : y + 24, x : x + 24], chosen, where=chosen > 0)
    return save("scattered-sprites", scene, random_bytes(random, 256, 16, 3))


def repetitive() -> list[Image]:
    return [
        tile_map("16-tiles-of-16", 16, 16, 40, 4),
        tile_map("200-tiles-of-16", 16, 200, 40, 16),
        tile_map("64-tiles-of-8", 8, 64, 64, 4),
        sprite_sheet(),
        scattered_sprites(),
    ]
