"""Today's small decoder for `mix` against the first release's."""

from functools import partial

from .. import builds, coder
from ..images import by_depth, corpus
from ..report import Report, speed
from .screen import best_of_rounds

GAIN_TARGET = 1.3


def mix_decoder(report: Report) -> None:
    images = corpus()
    libraries = {"first": builds.first_release_wasm(), "today": builds.wasm("")}
    seconds = best_of_rounds(
        {
            name: partial(coder.time_ours_in_node, images, "balanced", library=library)
            for name, library in libraries.items()
        }
    )
    speeds = {
        name.removeprefix("all "): [speed(group, seconds[release].__getitem__) for release in libraries]
        for name, group in (by_depth(images) | {"all": images}).items()
    }
    report.table(
        "Megapixels a second of the small decoder at `balanced`, on the same files.",
        ["Images", "First release", "Today", "Gain"],
        ([name, first, today, today / first] for name, (first, today) in speeds.items()),
    )
    first, today = speeds["all"]
    report.check("`mix balanced`: wasm decode × the first release's", today / first, "≥", GAIN_TARGET)
