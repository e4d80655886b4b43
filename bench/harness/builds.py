"""Builds what is measured, once for each run and only if a section asks for it."""

import io
import shutil
import tarfile
from functools import cache
from pathlib import Path

from .system import BENCH, QUICK, ROOT, WORK, BenchError, Skipped, note, run

FIRST_RELEASE = "8bb147a"

ROUGH_PROFILE = {
    "CARGO_PROFILE_RELEASE_LTO": "false",
    "CARGO_PROFILE_RELEASE_CODEGEN_UNITS": "16",
    "CARGO_PROFILE_RELEASE_INCREMENTAL": "true",
}


@cache
def native(features: str) -> Path:
    """The timing program in bench/src."""
    note(f"Building the native coder {features}".strip())
    # A folder for each set of features, so that switching between them links nothing again.
    target = BENCH / "target" / ("native" + features + "-quick" * QUICK)
    command = ["cargo", "build", "--release", "--manifest-path", BENCH / "Cargo.toml", "--target-dir", target]
    run(*command, "--features", features, env=ROUGH_PROFILE if QUICK else None)
    return target / "release" / "indexel-bench"


@cache
def wasm(features: str) -> Path:
    """`indexel/decode` in a copy of the npm package, with no full build that it could fall back on."""
    note(f"Building the npm package {features}".strip())
    copy = WORK / f"package{features}"
    try:
        run("make", "package", env={"FEATURES": features})
        shutil.copytree(ROOT / "dist" / "package", copy, ignore=shutil.ignore_patterns("*-full.*"))
    finally:
        if features:
            # dist/ must not be left holding the slow build.
            run("make", "package", env={"FEATURES": ""})
    return copy / "decode.js"


@cache
def first_release_wasm() -> Path:
    """`indexel/decode` as the first release built it, from the project's history. It is kept between runs."""
    tree = ROOT / "target" / f"release-{FIRST_RELEASE}"
    if not tree.exists():
        try:
            archive = run("git", "archive", FIRST_RELEASE)
        except BenchError:
            raise Skipped(f"this copy of the project lacks commit {FIRST_RELEASE}") from None
        with tarfile.open(fileobj=io.BytesIO(archive)) as files:
            files.extractall(tree)
    note("Building the first release's npm package")
    run("make", "-C", tree, "package", env={"FEATURES": ""})
    return tree / "dist" / "package" / "decode.js"


@cache
def node_peers() -> None:
    installed = BENCH / "node_modules" / ".package-lock.json"
    if not installed.exists() or installed.stat().st_mtime < (BENCH / "package-lock.json").stat().st_mtime:
        run("npm", "ci", "--prefix", BENCH, "--ignore-scripts", "--no-audit", "--no-fund")


@cache
def jbig_kit() -> str:
    run("scripts/need", "pbmtojbg", "jbigkit-bin")
    return "pbmtojbg"
