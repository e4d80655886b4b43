//! The paper's parameters. The defaults are the settings of its tables II and III.

use crate::method::MethodOption;
use crate::method::PALETTE_ORDER;
use crate::method::bitplane::planes::GRAY;

/// A context is held in 32 bits.
pub(super) const MAX_DEPTH: u32 = 32;
/// A table for this many pixels takes 32 MB.
pub(super) const MAX_TEMPLATE: u32 = 22;

pub(super) const DELTA: MethodOption =
    MethodOption::number("delta", "What each count starts from (δ), in hundredths", [1, 100], 45);
pub(super) const NORM: MethodOption =
    MethodOption::choice("norm", "The distance that orders the nearest pixels", &["1-norm", "2-norm"], 0);
pub(super) const TYPICAL_PREDICTION: MethodOption =
    MethodOption::flag("typical-prediction", "Skip each row that repeats the row above", true);

pub(super) const DEPTH: MethodOption =
    MethodOption::number("depth", "The most pixels in a context (l)", [0, MAX_DEPTH], 24);
pub(super) const NODES: MethodOption =
    MethodOption::number("nodes", "The most nodes in the context tree (N_St)", [1, 1 << 21], 87_381);
pub(super) const GROW_AT: MethodOption = MethodOption::number(
    "grow-at",
    "The count at which a leaf splits and shares it out (T_ca)",
    [0, 65_535],
    10,
);
pub(super) const CHECK_EVERY: MethodOption = MethodOption::number(
    "check-every",
    "How much a leaf's count must rise between searches for its best context (k_1)",
    [1, 65_535],
    10,
);
pub(super) const RENORMALISE: MethodOption =
    MethodOption::flag("renormalise", "Halve a leaf's counts at each of those searches", true);

pub(super) const SEARCH_WIDTH: MethodOption =
    MethodOption::number("search-width", "How far the search looks to each side (w)", [0, 32], 16);
pub(super) const SEARCH_HEIGHT: MethodOption =
    MethodOption::number("search-height", "How far the search looks up (h)", [0, 32], 16);
pub(super) const FIXED_PIXELS: MethodOption =
    MethodOption::number("fixed-pixels", "Nearest pixels taken before the search (r)", [0, MAX_TEMPLATE], 0);
pub(super) const SEARCHED_PIXELS: MethodOption =
    MethodOption::number("searched-pixels", "The most pixels that the search adds", [0, MAX_TEMPLATE], 20);
pub(super) const SHRINK_AFTER: MethodOption = MethodOption::number(
    "shrink-after",
    "Halve the search area for each pixel of the template past this many (k_sh)",
    [0, MAX_DEPTH],
    12,
);
pub(super) const SUBSAMPLE: MethodOption =
    MethodOption::flag("subsample", "Search on a randomised hexagonal sample of the pixels", false);
pub(super) const SPLIT_COST: MethodOption =
    MethodOption::number("split-cost", "The bits that a split must save (b)", [1, 1_000_000], 11);

const fn with_default(option: MethodOption, default: u32) -> MethodOption {
    MethodOption { default, ..option }
}

pub(super) const FPAC_B: &[MethodOption] =
    &[PALETTE_ORDER, GRAY, DELTA, NORM, DEPTH, NODES, with_default(GROW_AT, 0)];

pub(super) const FPAC_F: &[MethodOption] =
    &[PALETTE_ORDER, GRAY, DELTA, NORM, TYPICAL_PREDICTION, DEPTH, NODES, GROW_AT, CHECK_EVERY, RENORMALISE];

pub(super) const FREE_TEMPLATE: &[MethodOption] = &[
    PALETTE_ORDER,
    GRAY,
    DELTA,
    NORM,
    TYPICAL_PREDICTION,
    SEARCH_WIDTH,
    SEARCH_HEIGHT,
    FIXED_PIXELS,
    SEARCHED_PIXELS,
    SHRINK_AFTER,
    SUBSAMPLE,
];

pub(super) const HYBRID: &[MethodOption] = &[
    PALETTE_ORDER,
    GRAY,
    DELTA,
    NORM,
    TYPICAL_PREDICTION,
    DEPTH,
    NODES,
    with_default(GROW_AT, 0),
    CHECK_EVERY,
    RENORMALISE,
    SEARCH_WIDTH,
    SEARCH_HEIGHT,
    with_default(FIXED_PIXELS, 2),
    with_default(SEARCHED_PIXELS, 4),
    with_default(SHRINK_AFTER, 6),
    with_default(SUBSAMPLE, 1),
];

pub(super) const FREE_TREE: &[MethodOption] =
    &[PALETTE_ORDER, GRAY, DELTA, SEARCH_WIDTH, SEARCH_HEIGHT, SPLIT_COST];
