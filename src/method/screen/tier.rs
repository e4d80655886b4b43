//! How much of the model each effort uses. A count takes the first few of a list in the file that it names.

use bytemuck::Zeroable;

use super::EFFORT;
use crate::entropy::{CERTAIN, Coder};
use crate::method::Stripe;

/// Low, so that a sprite, whose every bit counts, pays nearly nothing to say no.
const CHANCE_OF_BRISK: u32 = CERTAIN / 64;

/// Pairs are for questions before any channel is known and after green, or for channels without and with green known.
#[derive(Clone, Copy, Zeroable)]
pub(super) struct Tier {
    /// Pixels to a miss, below which there is no run.
    pub(super) run_odds: u16,
    /// A run's length is at most its odds shifted by this.
    pub(super) run_shift: u8,
    /// A match that has been right for this long ends a flat run where it disagrees.
    pub(super) heeded_streak: u8,

    /// Above this novelty, matches and questions are tried only now and then.
    pub(super) most_novelty: u8,
    /// In `matches.rs`: offsets in hand, keys, places kept for each key, and patches compared.
    pub(super) in_hand: u8,
    pub(super) keys: u8,
    pub(super) ways: u8,
    pub(super) patches: u8,
    /// Mirror images are searched for if the best match is this far off, and everywhere only below this debt.
    pub(super) mirror_distance: u8,
    pub(super) most_mirror_debt: u16,

    /// In 256ths: a candidate is passed over below the least chance, and mixed below the sure one.
    pub(super) least_chance: [u8; 2],
    pub(super) sure_chance: u16,

    /// Without the mixer there are no slots and no network either, and their counts below are 0.
    pub(super) has_mixer: bool,
    /// In `contexts.rs`. The projected ones are colour contexts that the network sees too.
    pub(super) colour_contexts: [u8; 2],
    pub(super) question_contexts: u8,
    pub(super) value_contexts: u8,
    pub(super) projected_contexts: u8,
    /// In `inputs.rs`.
    pub(super) points: u8,
    /// In `least_squares.rs`.
    pub(super) terms: [u8; 2],
    pub(super) sample_blocks: u8,
    pub(super) hidden_units: u8,
    /// Once warm, the network learns from one choice in this many. A power of two.
    pub(super) learning_period: u8,

    /// log2 of a table's entries for each busy pixel, and of the most entries in each table.
    pub(super) room_bits: u8,
    pub(super) place_bits: u8,
    pub(super) recall_bits: u8,
    pub(super) row_bits: u8,
    pub(super) slot_bits: u8,
    pub(super) cell_bits: u8,
    /// Mebibytes for the changed rows of earlier frames.
    pub(super) history: u8,
}

impl Tier {
    /// Whether channels are refined too, by least squares and the network.
    #[inline(always)]
    pub(super) fn has_network(&self) -> bool {
        self.hidden_units > 0
    }

    /// The number of the network's inputs, as `Scan::refine` makes them.
    pub(super) fn inputs(&self) -> usize {
        usize::from(self.value_contexts + self.projected_contexts + self.points) + 6
    }
}

const FAST: Tier = Tier {
    run_odds: 10,
    run_shift: 8,
    heeded_streak: 255,
    most_novelty: 160,
    in_hand: 4,
    keys: 1,
    ways: 1,
    patches: 1,
    mirror_distance: 60,
    most_mirror_debt: 2000,
    least_chance: [70, 80],
    sure_chance: 0,
    has_mixer: false,
    colour_contexts: [0, 0],
    question_contexts: 0,
    value_contexts: 0,
    projected_contexts: 0,
    points: 0,
    terms: [0, 0],
    sample_blocks: 0,
    hidden_units: 0,
    learning_period: 1,
    room_bits: 3,
    place_bits: 16,
    recall_bits: 16,
    row_bits: 13,
    slot_bits: 0,
    cell_bits: 0,
    history: 6,
};

const BALANCED: Tier = Tier {
    run_odds: 64,
    run_shift: 9,
    heeded_streak: 2,
    most_novelty: 220,
    in_hand: 4,
    keys: 3,
    ways: 1,
    patches: 2,
    mirror_distance: 8,
    most_mirror_debt: u16::MAX,
    least_chance: [80, 170],
    sure_chance: 251,
    has_mixer: true,
    colour_contexts: [6, 3],
    question_contexts: 7,
    value_contexts: 5,
    projected_contexts: 3,
    points: 6,
    terms: [5, 4],
    sample_blocks: 2,
    hidden_units: 8,
    learning_period: 2,
    room_bits: 4,
    place_bits: 17,
    recall_bits: 16,
    row_bits: 14,
    slot_bits: 18,
    cell_bits: 15,
    history: 18,
};

/// Few of a screencast's colours are new, so the mixer gains most of what `BALANCED` does, in half of its time.
const BRISK: Tier = Tier {
    run_odds: 24,
    run_shift: 9,
    heeded_streak: 2,
    most_novelty: 220,
    least_chance: [30, 30],
    sure_chance: 251,
    has_mixer: true,
    colour_contexts: [4, 2],
    question_contexts: 4,
    room_bits: 4,
    place_bits: 17,
    row_bits: 14,
    slot_bits: 16,
    cell_bits: 15,
    history: BALANCED.history,
    ..FAST
};

const MAX: Tier = Tier {
    run_odds: 1500,
    heeded_streak: 0,
    most_novelty: 255,
    in_hand: 8,
    keys: 5,
    ways: 2,
    patches: 4,
    mirror_distance: 0,
    least_chance: [110, 220],
    sure_chance: 256,
    colour_contexts: [12, 12],
    question_contexts: 10,
    value_contexts: 12,
    projected_contexts: 10,
    points: 13,
    terms: [12, 12],
    sample_blocks: 7,
    hidden_units: 32,
    learning_period: 1,
    room_bits: 5,
    place_bits: 21,
    slot_bits: 22,
    cell_bits: 18,
    history: 48,
    ..BALANCED
};

/// A tier, and the weights that `tools/mix-lab` trained for its network.
pub(super) type Trained = (Tier, &'static [u8]);

/// By effort, and then the one that may stand in for `balanced`.
static TIERS: [Trained; 4] = [
    (FAST, &[]),
    (BALANCED, include_bytes!("weights/balanced.bin")),
    (MAX, include_bytes!("weights/max.bin")),
    (BRISK, &[]),
];

pub(super) fn tier_of(stripe: &Stripe) -> &'static Trained {
    &TIERS[stripe.settings.number(EFFORT.name) as usize]
}

/// At `balanced`, an animation's stream says whether it uses `BRISK`.
pub(super) fn code_tier_of_frames(
    coder: &mut impl Coder,
    stripe: &Stripe,
    is_brisk: bool,
) -> &'static Trained {
    let effort = stripe.settings.number(EFFORT.name) as usize;
    &TIERS[if effort == 1 && coder.bit(is_brisk, CHANCE_OF_BRISK) { 3 } else { effort }]
}
