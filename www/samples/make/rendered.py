"""Two pictures with smooth shading: one dithered to 32 colours, one in 256 greys."""

import numpy as np
from canvas import HEIGHT, WIDTH, Field, X, Y, indexed, noise
from PIL import Image

LIGHT = np.array([-0.55, 0.7, -0.45]) / np.linalg.norm([-0.55, 0.7, -0.45])
# Centre, radius, colour and how much it mirrors.
MARBLES = [
    ((0.1, 1.0, 5.6), 1.0, (0.9, 0.12, 0.08), 0.14),
    ((-1.65, 0.62, 4.9), 0.62, (0.03, 0.45, 0.6), 0.25),
    ((1.5, 0.5, 4.4), 0.5, (1.0, 0.62, 0.05), 0.25),
]


def nearest_hit(origin: Field, ray: Field) -> tuple[Field, np.ndarray]:
    """How far each ray travels, and what it hits: a marble's number, or the floor after them."""
    distances = []
    for centre, radius, _, _ in MARBLES:
        along = ((centre - origin) * ray).sum(-1)
        inside = along**2 - ((centre - origin) ** 2).sum(-1) + radius**2
        distances.append(np.where(inside > 0, along - np.sqrt(np.abs(inside)), -1))
    distances.append(-origin[..., 1] / np.minimum(ray[..., 1], -1e-9))
    ahead = np.where(np.array(distances) > 1e-4, distances, 1e6)
    return np.minimum(ahead.min(0), 1e3), ahead.argmin(0)


def shade(origin: Field, ray: Field, bounces: int) -> Field:
    distance, thing = nearest_hit(origin, ray)
    point = origin + ray * distance[..., None]
    is_light_tile = (np.floor(point[..., 0] + 0.4) + np.floor(point[..., 2])) % 2 == 0
    colour = np.where(is_light_tile[..., None], (0.9, 0.82, 0.7), (0.1, 0.14, 0.22))
    normal, mirror = np.zeros_like(point) + (0, 1, 0), np.full_like(point, 0.18)
    for number, (centre, radius, tint, shine) in enumerate(MARBLES):
        hit = thing == number
        normal[hit], colour[hit], mirror[hit] = (point[hit] - centre) / radius, tint, shine
    is_lit = nearest_hit(point, np.zeros_like(point) + LIGHT)[0] >= 1e3
    reflected = ray - 2 * (ray * normal).sum(-1, keepdims=True) * normal
    colour = colour * (0.16 + 0.9 * is_lit * np.clip(normal @ LIGHT, 0, 1))[..., None]
    if bounces:
        colour = colour * (1 - mirror) + mirror * shade(point, reflected, bounces - 1)
    colour += (is_lit * np.clip(reflected @ LIGHT, 0, 1) ** 60)[..., None]
    up = np.clip(ray[..., 1:2] * 4.5, 0, 1)
    sky = (1 - up) * (0.95, 0.8, 0.66) + up * (0.2, 0.42, 0.8)
    haze = 1 - np.exp(-((distance[..., None] / 20) ** 2))
    return colour * (1 - haze) + sky * haze


def draw_marbles() -> Image.Image:
    y, x = np.mgrid[: HEIGHT * 3, : WIDTH * 3] / 3
    ray = np.stack([x - WIDTH / 2, HEIGHT * 0.36 - y, np.full_like(x, 290)], -1)
    colour = shade(np.zeros_like(ray) + (0, 1.45, 0), ray / np.linalg.norm(ray, axis=-1, keepdims=True), 2)
    picture = Image.fromarray((np.clip(colour, 0, 1) ** (1 / 1.6) * 255).astype(np.uint8)).reduce(3)
    palette = picture.quantize(32, Image.Quantize.MAXCOVERAGE, kmeans=8)
    return picture.quantize(palette=palette, dither=Image.Dither.FLOYDSTEINBERG)


def draw_moon() -> Image.Image:
    random = np.random.RandomState(7)
    x, y = (X - 176) / 88, (Y - 98) / 88
    radius = np.hypot(x, y)
    z = np.sqrt(np.clip(1 - radius**2, 0, 1))
    surface = np.stack([x, y, z], -1)
    relief = 0.004 * noise(x * 7, y * 7, 3, 3)
    for centre, size in zip(random.normal(size=(170, 3)), 0.035 + 0.2 * random.rand(170) ** 5):
        reach = np.linalg.norm(surface - centre / np.linalg.norm(centre), axis=-1) / size
        relief += size * (0.07 * np.exp(-(((reach - 1) / 0.25) ** 2)) - 0.16 * np.clip(1 - reach**2, 0, 1))
    slope_y, slope_x = np.gradient(relief * 88)
    light = np.clip(-0.72 * (x - slope_x * z) - 0.3 * (y - slope_y * z) + 0.62 * z, 0, None)
    brightness = 0.84 + 0.16 * np.tanh(3 * noise(x * 2 + 9, y * 2, 21))
    space = 0.03 + 0.3 * np.exp(-np.hypot(X - 40, Y - 30) / 150) + (random.rand(*X.shape) < 0.002) * 0.55
    cover = np.clip((1 - radius) * 88, 0, 1)
    grey = cover * (0.02 + light**0.85 * brightness) + (1 - cover) * space
    return indexed(np.clip(grey * 255, 0, 255), "".join(f"{level:02x}" * 3 for level in range(256)))
