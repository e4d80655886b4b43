//! How much of the model each effort uses.

use super::super::k;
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
    /// Blocks of four inputs to the blend.
    pub(super) blend_blocks: usize,
    pub(super) mirrors: bool,
    pub(super) shortcut_odds: u32,
    /// A branch is settled at a glance where that has been wrong less than once in so many times.
    pub(super) glance_odds: u32,
    /// For candidates, and for branches.
    pub(super) designs: [Design; 2],
}

impl Tier {
    pub(super) fn learning(&self) -> Learning {
        Learning { sum_rate: k(0, 150), hidden_rate: k(1, 200), least_errors: [k(2, 4000), k(9, 16000)] }
    }
}

const fn first<T>(count: usize, table: &'static [T]) -> &'static [T] {
    table.split_at(count).0
}

pub(super) static DRAWN: [Tier; 3] = [
    Tier {
        pixel_contexts: first(10, DRAWN_CONTEXTS),
        trust: DRAWN_TRUST,
        question_contexts: first(6, DRAWN_QUESTION_CONTEXTS),
        table_bits: [16, 15],
        search: Search { rows: 3, keys: 1, ways: 1, table_bits: 16 },
        blend_blocks: 0,
        mirrors: false,
        shortcut_odds: 32,
        glance_odds: 16,
        designs: [design!("drawn-fast-candidate", 4, 0), design!("drawn-fast-branch", 4, 0)],
    },
    Tier {
        pixel_contexts: first(16, DRAWN_CONTEXTS),
        trust: DRAWN_TRUST,
        question_contexts: first(12, DRAWN_QUESTION_CONTEXTS),
        table_bits: [19, 17],
        search: Search { rows: 5, keys: 2, ways: 1, table_bits: 18 },
        blend_blocks: 3,
        mirrors: true,
        shortcut_odds: 256,
        glance_odds: 64,
        designs: [design!("drawn-balanced-candidate", 6, 1), design!("drawn-balanced-branch", 6, 1)],
    },
    Tier {
        pixel_contexts: DRAWN_CONTEXTS,
        trust: DRAWN_TRUST,
        question_contexts: DRAWN_QUESTION_CONTEXTS,
        table_bits: [22, 22],
        search: Search { rows: 8, keys: 3, ways: 4, table_bits: 21 },
        blend_blocks: 4,
        mirrors: true,
        shortcut_odds: 4096,
        glance_odds: 1024,
        designs: [design!("drawn-max-candidate", 8, 2), design!("drawn-max-branch", 8, 2)],
    },
];

/// For `balanced` and `max`. At `fast`, textured stripes have a model of their own.
pub(super) static TEXTURED: [Tier; 2] = [
    Tier {
        pixel_contexts: first(4, TEXTURED_CONTEXTS),
        trust: TEXTURED_TRUST,
        question_contexts: first(5, TEXTURED_QUESTION_CONTEXTS),
        table_bits: [14, 15],
        search: Search { rows: 3, keys: 1, ways: 1, table_bits: 15 },
        blend_blocks: 4,
        mirrors: false,
        shortcut_odds: 32,
        glance_odds: 32,
        designs: [design!("textured-balanced-candidate", 4, 1), design!("textured-balanced-branch", 4, 1)],
    },
    Tier {
        pixel_contexts: TEXTURED_CONTEXTS,
        trust: TEXTURED_TRUST,
        question_contexts: TEXTURED_QUESTION_CONTEXTS,
        table_bits: [20, 19],
        search: Search { rows: 5, keys: 1, ways: 2, table_bits: 20 },
        blend_blocks: 8,
        mirrors: false,
        shortcut_odds: 512,
        glance_odds: 256,
        designs: [design!("textured-max-candidate", 6, 2), design!("textured-max-branch", 6, 2)],
    },
];
