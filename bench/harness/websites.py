"""Real static sites from Debian's packages, their converted copies, and visits to them in Chromium."""

import json
import os
import shutil
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from hashlib import sha256
from html.parser import HTMLParser
from pathlib import Path
from urllib.parse import unquote, urlsplit

import imagecodecs
import numpy as np

from .peers import fewest_channels
from .system import BENCH, WORK, Skipped, note, run

#: Each site's package, and its folder under /usr/share/doc/PACKAGE.
PACKAGES = {
    "Django": ("python-django-doc", "html"),
    "Astropy": ("python-astropy-doc", "html"),
    "Handbook": ("debian-handbook", "html/en-US"),
}
DOWNLOADS = BENCH / "target" / "sites"
IMAGE_SUFFIXES = (".png", ".gif", ".jpg", ".jpeg", ".svg", ".webp", ".ico", ".ixl")


@dataclass(frozen=True)
class Line:
    megabits: float
    round_trip_ms: int

    def __str__(self) -> str:
        return f"{self.megabits:g} Mbit/s, {self.round_trip_ms} ms"


@dataclass(frozen=True)
class Visit:
    #: Seconds until each page showed all its images.
    waits: list[float]
    #: The images that the host sent, and with them every file of the converter's.
    image_bytes: int
    fetched: set[str]
    broken: list[str]


def original(name: str) -> Path:
    """Downloaded once, and kept between runs."""
    package, inside = PACKAGES[name]
    unpacked = DOWNLOADS / package
    if not unpacked.exists():
        if not (shutil.which("apt-get") and shutil.which("dpkg")):
            raise Skipped(f"the sites come from Debian; unpack its {package} into {unpacked}")
        note(f"Downloading {package}")
        scratch = WORK / package
        scratch.mkdir()
        run("env", "--chdir", scratch, "apt-get", "download", package)
        run("dpkg", "--extract", *scratch.glob("*.deb"), scratch / "files")
        DOWNLOADS.mkdir(parents=True, exist_ok=True)
        (scratch / "files").rename(unpacked)
    return unpacked / "usr/share/doc" / package / inside


def copy_of(site: Path, name: str) -> Path:
    return Path(shutil.copytree(site, WORK / name, symlinks=True))


def as_webp(png: bytes) -> bytes:
    """Slow, so the result is kept between runs."""
    kept = DOWNLOADS / f"{sha256(imagecodecs.webp_version().encode() + png).hexdigest()}.webp"
    if not kept.exists():
        pixels = np.atleast_3d(imagecodecs.png_decode(png))
        channels = {1: [0, 0, 0], 2: [0, 0, 0, 1], 3: [0, 1, 2], 4: [0, 1, 2, 3]}[pixels.shape[2]]
        colours = pixels[..., channels].copy()
        samples = fewest_channels(colours, allow_grey=False) if len(channels) == 4 else colours
        kept.write_bytes(imagecodecs.webp_encode(samples, level=100, lossless=True, method=6))
    return kept.read_bytes()


def to_webp(site: Path, paths: Iterable[str]) -> None:
    """Each PNG that gains becomes lossless WebP under its old name, since browsers go by the contents."""
    for file in (site / path.lstrip("/") for path in paths if path.endswith(".png")):
        png = file.read_bytes()
        file.write_bytes(min(png, as_webp(png), key=len))


class ImageSources(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.paths: set[str] = set()

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag == "img":
            self.paths.add(unquote(urlsplit(dict(attrs).get("src") or "").path))


def heaviest_pages(site: Path, count: int) -> list[str]:
    """The pages with most bytes in their `<img>` elements."""

    def weight(page: Path) -> int:
        sources = ImageSources()
        sources.feed(page.read_text(encoding="utf-8", errors="replace"))
        files = (page.parent / path for path in sources.paths)
        return sum(file.stat().st_size for file in files if os.path.isfile(file))

    pages = sorted(page for page in site.rglob("*.html") if page != site / "index.html")
    return [page.relative_to(site).as_posix() for page in sorted(pages, key=weight, reverse=True)[:count]]


def visit(folders: Sequence[Path], pages: list[str], line: Line) -> list[Visit]:
    """Each folder in turn, by a new visitor."""
    speed = {"megabits": line.megabits, "roundTripMs": line.round_trip_ms}
    wanted = [{"folder": str(folder), "pages": pages, **speed} for folder in folders]
    visits = []
    for result in json.loads(run("node", "bench/sites/visit.js", stdin=json.dumps(wanted).encode())):
        sent = [
            answer
            for answer in result["log"]
            if answer["status"] < 400
            and (answer["path"].endswith(IMAGE_SUFFIXES) or answer["path"].startswith("/indexel-site"))
        ]
        waits = [milliseconds / 1000 for milliseconds in result["waits"]]
        fetched = {answer["path"] for answer in sent}
        visits.append(Visit(waits, sum(answer["bytes"] for answer in sent), fetched, result["broken"]))
    return visits
