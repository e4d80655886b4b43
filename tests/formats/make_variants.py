"""Saves small pictures into a folder in the many ways that Pillow and ImageMagick can."""

import itertools
import os
import random
import subprocess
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

commands = []


def magick(source, options, target):
    coder, _, name = target.rpartition(":")
    commands.extend(["(", f"{source}.png", *options.split(), "-write"])
    commands.extend([f"{coder}{':' * bool(coder)}magick-{len(commands)}-{source}-{name}", "+delete", ")"])


layouts = {"strips": "-define tiff:rows-per-strip=5", "tiles": "-define tiff:tile-geometry=16x16"}
for (layout, cut), order in itertools.product(layouts.items(), ["lsb", "msb"]):
    common = f"{cut} -define tiff:endian={order} -define tiff:fill-order={order}"
    for compression, polarity in itertools.product(["None", "Fax", "Group4", "LZW"], ["white", "black"]):
        options = f"{common} -depth 1 -compress {compression} -define quantum:polarity=min-is-{polarity}"
        magick("1", options, f"{layout}-{order}-{compression}-{polarity}.tif")
    for source, compression in itertools.product(["L", "P", "P16", "RGB", "RGBA"], ["RLE", "LZW", "Zip"]):
        magick(source, f"{common} -compress {compression}", f"{layout}-{order}-{compression}.tif")
    for source, kind in [("L", "Grayscale"), ("RGB", "TrueColor"), ("RGBA", "TrueColorAlpha")]:
        magick(source, f"{common} -type {kind} -depth 16 -compress Zip", f"{layout}-{order}-16.tif")
    magick("RGB", f"{common} -type TrueColor -interlace plane -compress LZW", f"{layout}-{order}-planes.tif")
magick("L", "-depth 4", "4-bit.tif")
magick("P", "", "TIFF64:big.tif")
for source, version in itertools.product(["1", "P16", "P", "RGB"], ["BMP", "BMP2", "BMP3"]):
    magick(source, "", f"{version}:{version}.bmp")
magick("RGBA", "-type TrueColorAlpha", "alpha.bmp")
magick("P", "-compress RLE", "BMP3:runs.bmp")
magick("RGB", "-type TrueColor -define bmp:subtype=RGB565", "565.bmp")
for (source, extension), depth in itertools.product([("1", "pbm"), ("L", "pgm"), ("RGB", "ppm")], [8, 16]):
    magick(source, f"-depth {depth}", f"binary-{depth}.{extension}")
    magick(source, f"-depth {depth} -compress None", f"text-{depth}.{extension}")
for source in ["1", "L", "P", "P16", "RGB"]:
    magick(source, "", "plain.pcx")
    magick(source, "-interlace GIF", "interlaced.gif")
magick("RGBA", "-repage 50x40+6+9", "on-a-screen.gif")
magick("RGBA", "-depth 16 -interlace PNG", "PNG64:deep.png")
subprocess.run(["convert", "-respect-parentheses", *commands, "xc:", "null:"], check=True)
for dispose in ["None", "Previous"]:
    command = f"P16.png ( 1.png -crop 9x9+4+4 ) ( P.png -crop 9x9+8+8 ) -set dispose {dispose} -set dispose[0] None"
    subprocess.run(["convert", *command.split(), f"magick-frames-{dispose}.gif"], check=True)
subprocess.run(["convert", "L.png", "P16.png", "magick-frames.pgm"], check=True)
