"""A screencast and a scan of any length."""

from itertools import cycle, islice
from pathlib import Path
from random import Random

from PIL import GifImagePlugin, Image, ImageDraw

from .system import WORK

LINE_HEIGHT = 18
WORDS_IN_A_LINE = 20


def word(random: Random) -> str:
    return "".join(random.choices("etaoinshrdlucmfwypvbg", k=random.randint(2, 7)))


def screencast(frames: int) -> Path:
    """A GIF of a terminal that gains a word in each frame, and scrolls at the end of each line."""
    random, path = Random(1), WORK / f"screencast-{frames}.gif"
    screen = Image.new("L", (1280, 720))

    def type_word(place: int) -> tuple[int, int, int, int]:
        """Returns the part of the screen that changed."""
        left, top = place * 60, screen.height - LINE_HEIGHT
        if place == 0:
            screen.paste(screen.crop((0, LINE_HEIGHT, screen.width, screen.height + LINE_HEIGHT)))
        ImageDraw.Draw(screen).text((left, top), word(random), fill=230, font_size=13)
        return (left, top, left + 80, screen.height) if place else (0, 0, *screen.size)

    places = cycle(range(WORDS_IN_A_LINE))
    # The screen starts full, so that early frames are as much work as late ones.
    for place in islice(places, WORDS_IN_A_LINE * (screen.height // LINE_HEIGHT)):
        type_word(place)
    with path.open("wb") as file:
        file.writelines(GifImagePlugin.getheader(screen.copy(), info={"loop": 0})[0])
        for place in islice(places, frames):
            box = type_word(place)
            file.writelines(GifImagePlugin.getdata(screen.crop(box), box[:2], duration=40))
        file.write(b";")
    return path


def scan(pages: int) -> Path:
    """A Group 4 TIFF that goes through four pages of text again and again."""
    random, path = Random(2), WORK / f"scan-{pages}.tif"
    sheets = [Image.new("1", (1728, 2376), 1) for _ in range(4)]
    for sheet in sheets:
        text = "\n".join(" ".join(word(random) for _ in range(WORDS_IN_A_LINE)) for _ in range(55))
        ImageDraw.Draw(sheet).multiline_text((150, 150), text, fill=0, font_size=28, spacing=10)
    # Pillow keeps a page's settings on its image, so the first must not come round again.
    rest = list(islice(cycle(sheets), 1, pages))
    sheets[0].copy().save(path, save_all=True, append_images=rest, compression="group4", dpi=(200, 200))
    return path
