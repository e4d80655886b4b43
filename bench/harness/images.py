"""The images that are measured, and their classes."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from . import builds
from .system import DATA, OWN_IMAGES, QUICK, ROOT, BenchError, Skipped, note, run

Bytes = NDArray[np.uint8]


@dataclass(frozen=True)
class Image:
    path: Path
    #: The class: the first folder below the one that was given.
    kind: str
    width: int = field(compare=False)
    height: int = field(compare=False)
    is_bilevel: bool = field(compare=False)

    @property
    def pixels(self) -> int:
        return self.width * self.height

    @property
    def name(self) -> str:
        return f"{self.kind}/{self.path.name}"


def read_pixels(path: Path) -> tuple[Bytes, Bytes]:
    """The indices and the RGBA palette, as Indexel's own readers see them."""
    header, _, body = run(builds.native(""), "pixels", path).partition(b"\n")
    width, height, colours = map(int, header.split())
    data = np.frombuffer(body, np.uint8)
    return data[colours * 4 :].reshape(height, width), data[: colours * 4].reshape(colours, 4)


def read_colours(path: Path) -> Bytes:
    """Each pixel's RGBA, for an image of any number of colours."""
    header, _, body = run(builds.native(""), "colours", path).partition(b"\n")
    width, height = map(int, header.split())
    return np.frombuffer(body, np.uint8).reshape(height, width, 4)


def open_any_image(path: Path, kind: str) -> Image:
    colours = read_colours(path).view(np.uint32)
    is_bilevel = ((colours == colours.min()) | (colours == colours.max())).all()
    return Image(path, kind, colours.shape[1], colours.shape[0], bool(is_bilevel))


def open_image(path: Path, kind: str) -> Image:
    indices, palette = read_pixels(path)
    used = np.unique(palette[np.bincount(indices.ravel(), minlength=len(palette)) > 0], axis=0)
    return Image(path, kind, indices.shape[1], indices.shape[0], len(used) <= 2)


def folder(name: str = "corpus") -> Path:
    return (ROOT / Path(OWN_IMAGES).expanduser() if OWN_IMAGES else DATA / name).resolve()


@cache
def corpus() -> list[Image]:
    if images := images_in(folder(), open_image):
        return images
    raise Skipped(f"{folder()} holds no image of at most 256 colours")


@cache
def true_colour() -> list[Image]:
    if images := images_in(folder("true-colour"), open_any_image):
        return images
    raise BenchError(f"{folder('true-colour')} holds no image; set IMAGES to a folder that does")


def images_in(top: Path, open_one: Callable[[Path, str], Image]) -> list[Image]:
    if not top.is_dir():
        if OWN_IMAGES:
            raise BenchError(f"{top} is not a folder; set IMAGES to a folder of images")
        raise Skipped(f"there is no {top}; set INDEXEL_DATA, or IMAGES to any folder of images")
    builds.native("")
    images = []
    for path in sorted(path for path in top.rglob("*") if path.is_file() and path.suffix != ".tsv"):
        parts = path.relative_to(top).parts
        try:
            images.append(open_one(path, parts[0] if len(parts) > 1 else top.name))
        except BenchError as error:
            note(f"Left out {str(path)!r}: {error}")
    return first_of_each_class(images) if QUICK else images


def by_class(images: Sequence[Image]) -> dict[str, list[Image]]:
    """Colour classes first."""
    classes: dict[str, list[Image]] = {}
    for image in sorted(images, key=lambda image: image.is_bilevel):
        classes.setdefault(image.kind, []).append(image)
    return classes


def by_depth(images: Sequence[Image]) -> dict[str, list[Image]]:
    groups = {
        "all colour": [image for image in images if not image.is_bilevel],
        "all bilevel": [image for image in images if image.is_bilevel],
    }
    return {name: group for name, group in groups.items() if group}


def groups(images: Sequence[Image]) -> list[tuple[str, list[Image]]]:
    return [*by_class(images).items(), *by_depth(images).items()]


def first_of_each_class(images: Sequence[Image]) -> list[Image]:
    """The sample for whatever is too slow to run on every image."""
    firsts: dict[tuple[str, bool], Image] = {}
    for image in images:
        firsts.setdefault((image.kind, image.is_bilevel), image)
    return list(firsts.values())
