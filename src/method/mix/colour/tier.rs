//! How much of the model each effort uses. All of it is part of the stream.

use super::super::matches::Search;
use super::super::network::{Design, Learning};
use super::contexts::*;

/// Contexts fill groups of sixteen lanes: those for pixels first, then those for questions.
pub(super) struct Tier {
    pub(super) pixel_contexts: &'static [PixelContext],
    pub(super) trust: &'static [u8],
    pub(super) question_contexts: &'static [QuestionContext],
    /// The most slots for symbol counts, and cells for binary counts, as powers of two.
    pub(super) symbol_table_bits: u32,
    pub(super) bit_table_bits: u32,
    pub(super) search: Search,
    /// Blocks of four inputs to the predictor; 0 for no predictor.
    pub(super) lms_blocks: usize,
    pub(super) mirrors: bool,
    /// The shortcut is taken where it has been wrong less than once in so many times.
    pub(super) shortcut_odds: u32,
    /// The same for the gate.
    pub(super) gate_odds: u32,
    pub(super) design: Design,
}

pub(super) const LEARNING: Learning =
    Learning { sum_rate: 90, hidden_rate: 300, least_errors: [6000, 16000] };

const fn first<T>(count: usize, table: &'static [T]) -> &'static [T] {
    table.split_at(count).0
}

pub(super) static DRAWN: [Tier; 3] = [
    Tier {
        pixel_contexts: first(5, DRAWN_CONTEXTS),
        trust: DRAWN_TRUST,
        question_contexts: first(4, DRAWN_QUESTION_CONTEXTS),
        symbol_table_bits: 14,
        bit_table_bits: 14,
        search: Search { in_hand: 2, by_halves: false, rows: 2, keys: 1, ways: 1, table_bits: 16 },
        lms_blocks: 0,
        mirrors: false,
        shortcut_odds: 4,
        gate_odds: 6,
        design: design!("drawn-fast", input_blocks: 4, has_hidden: false, idle_halves: 0),
    },
    Tier {
        pixel_contexts: first(9, DRAWN_CONTEXTS),
        trust: DRAWN_TRUST,
        question_contexts: first(7, DRAWN_QUESTION_CONTEXTS),
        symbol_table_bits: 17,
        bit_table_bits: 16,
        search: Search { in_hand: 4, by_halves: true, rows: 4, keys: 2, ways: 1, table_bits: 19 },
        lms_blocks: 0,
        mirrors: true,
        shortcut_odds: 64,
        gate_odds: 128,
        design: design!("drawn-balanced", input_blocks: 4, has_hidden: true, idle_halves: 0),
    },
    Tier {
        pixel_contexts: DRAWN_CONTEXTS,
        trust: DRAWN_TRUST,
        question_contexts: DRAWN_QUESTION_CONTEXTS,
        symbol_table_bits: 21,
        bit_table_bits: 20,
        search: Search { in_hand: 4, by_halves: true, rows: 7, keys: 3, ways: 2, table_bits: 21 },
        lms_blocks: 3,
        mirrors: true,
        shortcut_odds: 1024,
        gate_odds: 512,
        design: design!("drawn-max", input_blocks: 6, has_hidden: true, idle_halves: 0),
    },
];

/// For `max`. The quicker efforts code textured stripes with `photo`.
pub(super) static TEXTURED: Tier = Tier {
    pixel_contexts: TEXTURED_CONTEXTS,
    trust: TEXTURED_TRUST,
    question_contexts: TEXTURED_QUESTION_CONTEXTS,
    symbol_table_bits: 16,
    bit_table_bits: 16,
    search: Search { in_hand: 4, by_halves: false, rows: 4, keys: 1, ways: 1, table_bits: 16 },
    lms_blocks: 6,
    mirrors: false,
    shortcut_odds: 256,
    gate_odds: 64,
    design: design!("textured", input_blocks: 4, has_hidden: true, idle_halves: 0),
};
