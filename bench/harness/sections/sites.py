"""What `indexel-site` saves a visitor to three real sites, in bytes and in time."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise
from statistics import median

from .. import websites
from ..report import Report, number
from ..system import QUICK, BenchError, note, run
from ..websites import Line, Visit

SLOW, FAIR = Line(1.6, 150), Line(10, 40)
#: From slow to fast. They find the speed at which the saving in time ends.
LADDER = [FAIR] if QUICK else [Line(2.5, 40), Line(5, 40), FAIR, Line(20, 40)]
PAGES = 2 if QUICK else 10
FIRST_PAGE_VISITS = 1 if QUICK else 21
ALL = "all three"


@dataclass(frozen=True)
class Site:
    original: dict[Line, Visit]
    converted: dict[Line, Visit]
    #: On the slow line.
    webp: Visit
    #: Seconds for the index alone: in the original, then converted.
    first_page: dict[Line, tuple[float, float]]


def measure(name: str) -> Site:
    source = websites.original(name)
    pages = ["index.html", *websites.heaviest_pages(source, PAGES)]
    note(f"Converting {name}")
    converted, webp = (websites.copy_of(source, f"{name}-{kind}") for kind in ("converted", "webp"))
    run("node", "dist/package/site-command.js", converted)

    before, after, first_page = {}, {}, {}
    for line in (SLOW, *LADDER):
        note(f"Visiting {name} at {line}")
        before[line], after[line] = websites.visit([source, converted], pages, line)
        if after[line].broken != before[line].broken:
            raise BenchError(f"the converted {name} has broken images: {after[line].broken}")
    for line in (SLOW, FAIR):
        waits = [
            visit.waits[0]
            for visit in websites.visit([source, converted] * FIRST_PAGE_VISITS, pages[:1], line)
        ]
        first_page[line] = (median(waits[::2]), median(waits[1::2]))
    websites.to_webp(webp, before[SLOW].fetched)
    return Site(before, after, websites.visit([webp], pages, SLOW)[0], first_page)


def break_even(ratios: dict[Line, float]) -> str:
    """Interpolated in seconds a megabit, in which the wait is nearly linear."""
    if ratios[LADDER[0]] >= 1:
        return f"below {LADDER[0].megabits:g}"
    for slower, faster in pairwise(LADDER):
        if ratios[faster] >= 1:
            share = (1 - ratios[slower]) / (ratios[faster] - ratios[slower])
            return f"{1 / ((1 - share) / slower.megabits + share / faster.megabits):.0f}"
    return f"above {LADDER[-1].megabits:g}"


def converted_sites(report: Report) -> None:
    note("Building the npm package")
    run("make", "package", env={"FEATURES": ""})
    run("scripts/browser", "chromium")
    sites = {name: measure(name) for name in websites.PACKAGES}
    groups = {**{name: [site] for name, site in sites.items()}, ALL: list(sites.values())}
    rows: list[list[str]] = []

    def totals(figure: Callable[[Site], float]) -> dict[str, float]:
        return {name: sum(map(figure, group)) for name, group in groups.items()}

    def compare(what: str, ours: dict[str, float], theirs: dict[str, float], unit: str) -> dict[str, float]:
        ratios = {name: ours[name] / theirs[name] for name in groups}
        rows.append([what, *(f"{ratios[name]:.3f} of {number(theirs[name])} {unit}" for name in groups)])
        return ratios

    def waits(line: Line) -> dict[str, float]:
        ours = totals(lambda site: sum(site.converted[line].waits))
        return compare(f"Wait at {line}", ours, totals(lambda site: sum(site.original[line].waits)), "s")

    def first_page(line: Line) -> float:
        ours = totals(lambda site: site.first_page[line][1])
        return compare(f"First page at {line}", ours, totals(lambda site: site.first_page[line][0]), "s")[ALL]

    megabytes = totals(lambda site: site.converted[SLOW].image_bytes / 1e6)
    sizes = compare(
        "Image bytes", megabytes, totals(lambda site: site.original[SLOW].image_bytes / 1e6), "MB"
    )
    report.check("Sites, image bytes / original", sizes[ALL], "≤", 0.40)
    for line in (SLOW, FAIR):
        report.check(f"Sites, first page at {line} / original", first_page(line), "≤", 1.02)
    ratios = {line: waits(line) for line in (SLOW, *LADDER)}
    report.check(f"Sites, wait at {SLOW} / original", ratios[SLOW][ALL], "≤", 0.55)
    report.check(f"Sites, wait at {FAIR} / original", ratios[FAIR][ALL], "≤", 1.0)
    rows.append(
        [
            "Mbit/s from which no time is saved",
            *(break_even({line: ratio[name] for line, ratio in ratios.items()}) for name in groups),
        ]
    )

    compare("Image bytes, against WebP", megabytes, totals(lambda site: site.webp.image_bytes / 1e6), "MB")
    seconds = totals(lambda site: sum(site.converted[SLOW].waits))
    against = compare(
        f"Wait at {SLOW}, against WebP", seconds, totals(lambda site: sum(site.webp.waits)), "s"
    )
    report.check(f"Sites, wait at {SLOW} / WebP", against[ALL], "<", 1.0)

    caption = f"A visit to the index and the {PAGES} heaviest pages, as a share of the same visit to the original site."
    report.table(caption, ["Figure", *groups], rows, in_docs=True)
