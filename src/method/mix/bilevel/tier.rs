//! How much of the model each effort uses.

use super::super::matches::Search;
use super::super::network::{Design, Learning};

pub(super) struct Tier {
    pub(super) shortcut_odds: u32,
    /// A glance settles a pixel when its logit is at least this far from 0.
    pub(super) glance_logit: i32,
    /// Rows of `CONTEXTS` in use.
    pub(super) contexts: usize,
    /// The most cells in the table of answers, as a power of two.
    pub(super) table_bits: u32,
    pub(super) search: Search,
    pub(super) design: Design,
}

pub(super) const LEARNING: Learning =
    Learning { sum_rate: 120, hidden_rate: 600, least_errors: [8000, 16000] };

pub(super) static TIERS: [Tier; 3] = [
    Tier {
        shortcut_odds: 32,
        glance_logit: 0,
        contexts: 0,
        table_bits: 0,
        search: Search::NONE,
        design: Design::NONE,
    },
    Tier {
        shortcut_odds: 128,
        glance_logit: 850,
        contexts: 8,
        table_bits: 17,
        search: Search { in_hand: 4, by_halves: false, rows: 7, keys: 1, ways: 1, table_bits: 16 },
        design: design!("bilevel-balanced", 6, 1),
    },
    Tier {
        shortcut_odds: 2048,
        glance_logit: 2000,
        contexts: 16,
        table_bits: 21,
        search: Search { in_hand: 4, by_halves: false, rows: 12, keys: 3, ways: 2, table_bits: 20 },
        design: design!("bilevel-max", 9, 1),
    },
];
