"""The methods from the literature beside their authors' figures."""

from pathlib import Path
from statistics import mean

from .. import coder, peers
from ..images import open_image
from ..report import Report, speed
from ..system import DATA, QUICK, WORK, Skipped

CCITT_PAGES = [f"scan/ccitt{page}.png" for page in range(1, 9)]
#: Martins and Forchhammer, tables II and III.
CCITT_BYTES = {
    "JBIG": (14809, 8714, 22107, 54523, 25988, 12681, 56477, 14373),
    "fpac-f": (13996, 7780, 19948, 48364, 23624, 11180, 51544, 12948),
    "free-template": (14568, 7608, 20364, 47204, 23816, 11284, 53144, 13076),
    "hybrid": (13844, 7796, 20028, 46848, 23532, 11176, 51777, 12920),
    "free-tree": (12326, 6875, 17659, 37019, 20468, 10025, 48065, 11471),
}

PPMC_VARIANTS = {"Lazy": "exclusion=lazy", "Full": "exclusion=full", "Hashed": "hashed=true"}
#: Campos's bits per byte for those variants.
CALGARY_BITS = {
    "bib": (2.0030, 1.8522, 2.2053),
    "book1": (2.4757, 2.2723, 2.5415),
    "book2": (2.1989, 1.9947, 2.3859),
    "geo": (5.3678, 4.7744, 4.9209),
    "news": (2.8141, 2.3807, 2.8194),
    "obj1": (4.0171, 3.8140, 4.0532),
    "obj2": (2.7300, 2.5281, 3.0635),
    "paper1": (2.5560, 2.3264, 2.6161),
    "paper2": (2.5191, 2.3028, 2.5515),
    "pic": (1.3235, 1.2678, 1.3430),
    "progc": (2.5625, 2.3511, 2.6010),
    "progl": (1.8593, 1.7235, 1.9551),
    "progp": (1.8602, 1.7267, 1.9208),
    "trans": (1.6749, 1.5737, 1.9003),
}
CALGARY_MEANS = (2.5687, 2.3492, 2.6341)
CALGARY_BINARY = ("geo", "obj1", "obj2", "pic")


def public_file(name: str) -> Path:
    path = (DATA / name).resolve()
    if not path.is_file():
        raise Skipped(f"{path} is missing; set INDEXEL_DATA")
    return path


def ccitt(report: Report) -> None:
    pages = [
        open_image(public_file(f"corpus/{name}"), "scan") for name in CCITT_PAGES[: 1 if QUICK else None]
    ]
    jbig_seconds = sum(peers.jbig(page)[1] for page in pages)
    sizes: list[list[str | float]] = []
    times: list[list[str | float]] = [["`pbmtojbg -q`", jbig_seconds / len(pages), 1.0]]

    def add_sizes(name: str, ours: list[int], published: str) -> float:
        theirs = CCITT_BYTES[published][: len(pages)]
        sizes.append([name, *ours, sum(ours)])
        if published in name:
            sizes.append(["published", *theirs, sum(theirs)])
        return (sum(ours) / sum(theirs) - 1) * 100

    add_sizes("JBIG-KIT", [peers.jbig(page)[0] for page in pages], "JBIG")
    for method in ("fpac-b", "fpac-f", "free-template", "hybrid", "free-tree"):
        measures = [coder.classic(page, method) for page in pages]
        published, allowed = ("fpac-f", 5) if method == "fpac-b" else (method, 2)
        excess = add_sizes(f"`{method}`", [measure.payload for measure in measures], published)
        report.check(f"`{method}`: total over the paper's `{published}`, %", excess, "≤", allowed)
        seconds = sum(measure.seconds for measure in measures)
        times.append([f"`{method}`", seconds / len(pages), seconds / jbig_seconds])
    report.table("Payload bytes.", ["Method", *(f"Page {n + 1}" for n in range(len(pages))), "Total"], sizes)
    report.table("Encoding time.", ["Method", "Seconds a page", "× `pbmtojbg -q`"], times)

    fpac_seconds = sum(coder.classic(page, "fpac-f").seconds for page in pages)
    report.check("`fpac-f`: time × `pbmtojbg -q`", fpac_seconds / jbig_seconds, "≤", 12)
    slowest = max(coder.classic(page, "free-tree").seconds / peers.jbig(page)[1] for page in pages)
    report.check("`free-tree`, worst page: time × `pbmtojbg -q`", slowest, "≤", 2000)
    bitplane = speed(pages, lambda page: coder.classic(page, "bitplane").seconds)
    plain_jbig = speed(pages, lambda page: peers.jbig(page, "-p", "0")[1])
    report.check("`bitplane`: speed × `pbmtojbg -q -p 0`", bitplane / plain_jbig, "≥", 1 / 3)


def calgary(report: Report) -> None:
    ours: dict[str, list[float]] = {}
    seconds, length = [0.0] * len(PPMC_VARIANTS), 0
    for name in CALGARY_BITS:
        data = public_file(f"calgary/{name}").read_bytes()
        data = data if name in CALGARY_BINARY else data.replace(b"\n", b"\r\n")
        (WORK / name).write_bytes(data)
        measures = [coder.encode(WORK / name, "method=ppmc", variant) for variant in PPMC_VARIANTS.values()]
        ours[name] = [measure.payload * 8 / len(data) for measure in measures]
        seconds = [total + measure.seconds for total, measure in zip(seconds, measures, strict=True)]
        length += len(data)
    ours["mean"] = [mean(column) for column in zip(*ours.values(), strict=True)]
    published = CALGARY_BITS | {"mean": CALGARY_MEANS}
    rows: list[list[str | float | None]] = [
        [name, *(f"{bits:.4f}" for pair in zip(ours[name], published[name], strict=True) for bits in pair)]
        for name in ours
    ]
    rows.append(
        ["Encoding, MB a second", *(cell for total in seconds for cell in (length / total / 1e6, None))]
    )
    report.table(
        "Payload bits for each byte. Text files are given CRLF line ends, as the article's had.",
        ["File", *(heading for variant in PPMC_VARIANTS for heading in (variant, "Published"))],
        rows,
    )
    for variant, our_mean, their_mean in zip(PPMC_VARIANTS, ours["mean"], CALGARY_MEANS, strict=True):
        report.check(
            f"`ppmc`, {variant.lower()}: mean over the article's, %",
            (our_mean / their_mean - 1) * 100,
            "≤",
            1,
        )
