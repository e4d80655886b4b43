//! How much of the model each effort uses.

use super::super::matches::Search;
use super::super::network::{Design, Learning};
use super::contexts::*;

/// Contexts fill groups of sixteen lanes: those for pixels first, then those for questions.
pub(super) struct Tier {
    pub(super) pixel_contexts: &'static [PixelContext],
    pub(super) trust: &'static [u8],
    pub(super) question_contexts: &'static [QuestionContext],
    /// The most slots for sightings and cells for answers, as powers of two.
    pub(super) table_bits: [u32; 2],
    pub(super) search: Search,
    /// Blocks of four inputs to the blend; 0 for no blend.
    pub(super) blend_blocks: usize,
    pub(super) mirrors: bool,
    pub(super) shortcut_odds: u32,
    /// A question is settled at a glance where that has been wrong less than once in so many times.
    pub(super) glance_odds: u32,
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
        table_bits: [14, 14],
        search: Search { in_hand: 2, by_halves: false, rows: 2, keys: 1, ways: 1, table_bits: 16 },
        blend_blocks: 0,
        mirrors: false,
        shortcut_odds: 4,
        glance_odds: 6,
        design: design!("drawn-fast", 4, 0),
    },
    Tier {
        pixel_contexts: first(9, DRAWN_CONTEXTS),
        trust: DRAWN_TRUST,
        question_contexts: first(7, DRAWN_QUESTION_CONTEXTS),
        table_bits: [17, 16],
        search: Search { in_hand: 4, by_halves: true, rows: 4, keys: 2, ways: 1, table_bits: 19 },
        blend_blocks: 0,
        mirrors: true,
        shortcut_odds: 64,
        glance_odds: 128,
        design: design!("drawn-balanced", 4, 1),
    },
    Tier {
        pixel_contexts: DRAWN_CONTEXTS,
        trust: DRAWN_TRUST,
        question_contexts: DRAWN_QUESTION_CONTEXTS,
        table_bits: [21, 20],
        search: Search { in_hand: 4, by_halves: true, rows: 7, keys: 3, ways: 2, table_bits: 21 },
        blend_blocks: 3,
        mirrors: true,
        shortcut_odds: 1024,
        glance_odds: 512,
        design: design!("drawn-max", 6, 1),
    },
];

/// For `max`. The quicker efforts code textured stripes with `grain`.
pub(super) static TEXTURED: Tier = Tier {
    pixel_contexts: TEXTURED_CONTEXTS,
    trust: TEXTURED_TRUST,
    question_contexts: TEXTURED_QUESTION_CONTEXTS,
    table_bits: [16, 16],
    search: Search { in_hand: 4, by_halves: false, rows: 4, keys: 1, ways: 1, table_bits: 16 },
    blend_blocks: 6,
    mirrors: false,
    shortcut_odds: 256,
    glance_odds: 64,
    design: design!("textured", 4, 1),
};
