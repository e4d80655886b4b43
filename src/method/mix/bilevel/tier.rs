//! How much of the model each effort uses. All of it is part of the stream.

use super::super::matches::Search;
use super::super::network::{Design, Learning};

pub(super) struct Tier {
    /// The shortcut is taken where it has been wrong less than once in so many times.
    pub(super) shortcut_odds: u32,
    /// The gate settles a pixel when its logit is at least this far from 0.
    pub(super) gate_logit: i32,
    /// Rows of `CONTEXTS` in use.
    pub(super) contexts: usize,
    /// The most cells in the table of counts, as a power of two.
    pub(super) table_bits: u32,
    pub(super) search: Search,
    pub(super) design: Design,
}

pub(super) const LEARNING: Learning =
    Learning { sum_rate: 120, hidden_rate: 600, least_errors: [8000, 16000] };

pub(super) static TIERS: [Tier; 3] = [
    Tier {
        shortcut_odds: 32,
        gate_logit: 0,
        contexts: 0,
        table_bits: 0,
        search: Search::NONE,
        design: Design::NONE,
    },
    Tier {
        shortcut_odds: 128,
        gate_logit: 850,
        contexts: 8,
        table_bits: 17,
        search: Search { in_hand: 4, by_halves: false, rows: 7, keys: 1, ways: 1, table_bits: 16 },
        // Eight contexts leave the second half of both blocks of counts empty.
        design: design!("bilevel-balanced", input_blocks: 6, has_hidden: true, idle_halves: 0b1010),
    },
    Tier {
        shortcut_odds: 2048,
        gate_logit: 2000,
        contexts: 16,
        table_bits: 21,
        search: Search { in_hand: 4, by_halves: false, rows: 12, keys: 3, ways: 2, table_bits: 20 },
        design: design!("bilevel-max", input_blocks: 9, has_hidden: true, idle_halves: 0),
    },
];
