"""Saves small pictures into a folder in the many ways that Pillow can."""

import itertools
import os
import random
import sys

from PIL import Image

os.chdir(sys.argv[1])
random.seed(1)
SIZE = (37, 23)


def patchy(colours):
    indices = []
    for _ in range(SIZE[0] * SIZE[1]):
        indices.append(indices[-1] if indices and random.random() < 0.6 else random.randrange(colours))
    image = Image.frombytes("P", SIZE, bytes(indices))
    image.putpalette(random.randbytes(3 * colours))
    return image


palette = patchy(200)
translucent = patchy(9).convert("RGBA")
translucent.putalpha(Image.frombytes("L", SIZE, bytes(index * 85 for index in patchy(4).tobytes())))
pictures = {
    "1": Image.frombytes("1", SIZE, patchy(2).tobytes(), "raw", "1;8"),
    "L": palette.convert("L"),
    "P": palette,
    "P16": patchy(16),
    "RGB": palette.convert("RGB"),
    "RGBA": translucent,
    "LA": translucent.convert("LA"),
}
for mode, picture in pictures.items():
    picture.save(f"{mode}.png")
    for compression in ["raw", "packbits", "tiff_lzw", "tiff_adobe_deflate"]:
        picture.save(f"pillow-{mode}-{compression}.tif", compression=compression)
    if "A" not in mode:
        for extension in ["bmp", "gif"]:
            picture.save(f"pillow-{mode}.{extension}")
        picture.crop((0, 0, 36, 23)).save(f"pillow-{mode}.pcx")
for compression in ["tiff_ccitt", "group3", "group4"]:
    pictures["1"].save(f"pillow-{compression}.tif", compression=compression)
for options in [1, 4, 5]:
    pictures["1"].save(f"pillow-group3-{options}.tif", compression="group3", tiffinfo={292: options})

frames = [patchy(5).convert("RGBA")]
for left in [3, 20, 9]:
    frames.append(frames[-1].copy())
    frames[-1].paste(patchy(4).convert("RGBA").crop((0, 0, 11, 7)), (left, left // 2))
for disposal, blend in itertools.product(range(3), range(2)):
    name = f"pillow-frames-{disposal}-{blend}.png"
    frames[0].save(name, save_all=True, append_images=frames[1:], disposal=disposal, blend=blend)
frames[0].save("pillow-frames-default.png", save_all=True, append_images=frames[1:], default_image=True)
for extension in ["gif", "tif"]:
    frames[0].save(f"pillow-frames.{extension}", save_all=True, append_images=frames[1:])

for mode, picture in pictures.items():
    picture.save(f"pillow-{mode}-zstd.tif", compression="zstd")
    if mode != "1":
        for rle, orientation in [(False, -1), (True, 1)]:
            picture.save(f"pillow-{mode}-{rle}.tga", rle=rle, orientation=orientation)
    if mode.startswith("RGB"):
        picture.save(f"pillow-{mode}.webp", lossless=True, exact=True)
for bitmap_format in ["png", "bmp"]:
    translucent.save(f"pillow-{bitmap_format}.ico", sizes=[SIZE], bitmap_format=bitmap_format)
frames[0].save("pillow-frames.webp", save_all=True, append_images=frames[1:], lossless=True)
