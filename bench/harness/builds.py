"""Builds what is measured, once for each run and only if a section asks for it."""

import shutil
from functools import cache
from pathlib import Path

from .system import BENCH, QUICK, ROOT, WORK, note, run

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
def node_peers() -> None:
    installed = BENCH / "node_modules" / ".package-lock.json"
    if not installed.exists() or installed.stat().st_mtime < (BENCH / "package-lock.json").stat().st_mtime:
        run("npm", "ci", "--prefix", BENCH, "--ignore-scripts", "--no-audit", "--no-fund")


@cache
def jbig_kit() -> str:
    run("scripts/need", "pbmtojbg", "jbigkit-bin")
    return "pbmtojbg"
