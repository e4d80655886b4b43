//! Asks "is it this colour?" about the few colours that are likely: before any channel is known, and again after green.
//!
//! The gate knows how often each kind of candidate has been right. An unlikely one is passed over, as a "no" would
//! cost more than it saves.

use std::hint::select_unpredictable as select;

use bytemuck::Zeroable;

use super::canvas::Colour;
use super::contexts::*;
use super::model::Scan;
use super::recall::{Key, Recall};
use crate::entropy::{Coder, Estimate};
use crate::simd::Simd;

/// Each kind of candidate has 512 contexts in the gate.
const BEST_MATCH: u32 = 0;
const RECALLED: u32 = 1 << 9;
const MIRRORED: u32 = 2 << 9;
const SUCCESSOR: u32 = 3 << 9;
const BY_GREEN_AND_LEFT: u32 = 4 << 9;
const BY_GREEN: u32 = 5 << 9;
const GATE_CONTEXTS: usize = 8 << 9;

/// The gate follows about this many of a context's last answers.
const GATE_MEMORY: i32 = 47;

#[derive(Clone, Copy, Zeroable)]
pub(super) struct Questions {
    /// The candidates that were passed over, with their contexts.
    passed: [(Colour, u32); 8],
    count: usize,
    /// The recall's contexts: three neighbours; the frame before; green and the left; green.
    pub(super) keys: [Key; 4],
    /// Which of the last colours were found by their green.
    recalls: u32,
    gate: [Estimate; GATE_CONTEXTS],
}

#[inline(always)]
fn bit(is_set: bool, position: u32) -> u32 {
    u32::from(is_set) << position
}

impl Scan<'_> {
    #[inline(always)]
    pub(super) fn ask_first<S: Simd, C: Coder>(&mut self, simd: S, coder: &mut C) -> Option<Colour> {
        let state = &mut *self.state;
        let (features, keys) = (&mut state.features, &mut state.questions.keys);
        let (left, above, matched, before) = (features[W], features[N], features[MATCH], features[BEFORE]);
        let (likeness, escapes, mirror) = (features[LIKENESS], features[ESCAPES], state.matches.mirror);
        features[WESTERN] = (left.wrapping_mul(SCRAMBLE[0]) ^ features[NW]).rotate_left(13);
        keys[0] = Key::of(features[WESTERN], above);
        let (recalled, trust) = state.recall.colour(keys[0]);
        let votes = |colour: Colour| bit(colour == left, 0) | bit(colour == above, 1);

        // A highlight, a fade or a new palette turns all pixels of one colour into another.
        if state.matches.before != 0 {
            keys[1] = Key::of(2, before);
            let (colour, trust) = state.recall.colour(keys[1]);
            let agreement = bit(colour == before, 5) | bit(colour == matched, 4) | bit(colour == recalled, 3);
            let context =
                (likeness / 3 * 2 + trust / 2) << 6 | agreement | bit(escapes != 0, 2) | votes(colour);
            if trust > 0 && self.ask(simd, coder, colour, SUCCESSOR | context) {
                return Some(colour);
            }
        }
        if mirror.distance < self.state.matches.best.distance {
            let context = mirror.likeness() << 4 | bit(mirror.colour == matched, 2) | votes(mirror.colour);
            if self.ask(simd, coder, mirror.colour, MIRRORED | context) {
                return Some(mirror.colour);
            }
        }
        let setting = likeness << 5 | bit(escapes % 4 == 3, 4);
        // The recall knows nothing, disagrees, agrees, or agrees for the second time.
        let support = select(trust == 0, 0, 1 + u32::from(recalled == matched) * trust);
        if self.ask(simd, coder, matched, BEST_MATCH | setting | support << 2 | votes(matched)) {
            return Some(matched);
        }
        let context = RECALLED | setting | trust << 2 | votes(recalled);
        (support == 1 && self.ask(simd, coder, recalled, context)).then_some(recalled)
    }

    /// In anti-aliased text and lines, one channel nearly fixes the others.
    #[inline(always)]
    pub(super) fn ask_by_green<S: Simd, C: Coder>(
        &mut self,
        simd: S,
        coder: &mut C,
        grey: Colour,
    ) -> Option<Colour> {
        let state = &mut *self.state;
        let (features, questions) = (&mut state.features, &mut state.questions);
        (questions.keys[2], questions.keys[3], features[GREY]) =
            (Key::of(features[W], grey), Key::of(1, grey), grey);
        let (first, first_trust) = state.recall.colour(questions.keys[2]);
        let (second, second_trust) = state.recall.colour(questions.keys[3]);
        let (second, matched) = (select(second_trust > 0, second, grey), features[MATCH]);
        let setting = (questions.recalls % 8) << 6 | second_trust << 4;
        let votes = |colour: Colour| bit(colour == grey, 0) | bit(colour == matched, 1);
        let context = setting | bit(first == second, 3) | bit(first_trust == 2, 2) | votes(first);
        if first_trust > 0 && self.ask(simd, coder, first, BY_GREEN_AND_LEFT | context) {
            return Some(first);
        }
        let context = setting | first_trust << 2 | votes(second);
        ((first_trust == 0 || first != second) && self.ask(simd, coder, second, BY_GREEN | context))
            .then_some(second)
    }

    #[cfg_attr(target_arch = "x86_64", inline(always))]
    #[cfg_attr(target_arch = "wasm32", inline(never))]
    fn ask<S: Simd, C: Coder>(&mut self, simd: S, coder: &mut C, colour: Colour, context: u32) -> bool {
        let (state, context) = (&mut *self.state, context as usize % GATE_CONTEXTS);
        if state.pixel.has_refused(colour) {
            return false;
        }
        let (questions, kind) = (&mut state.questions, context / BY_GREEN_AND_LEFT as usize);
        let chance = questions.gate[context].chance();
        if chance >> 16 < state.tier.least_chance[kind].into() {
            questions.passed[questions.count % 8] = (colour, context as u32);
            questions.count += 1;
            return false;
        }
        let is_right = if chance >> 16 < state.tier.sure_chance.into() {
            apart!(simd, self.mix(simd, coder, kind, colour, chance))
        } else {
            self.answer(coder, colour, chance)
        };
        self.state.questions.gate[context].learn_within(is_right, GATE_MEMORY);
        if !is_right {
            self.state.pixel.refuse(colour);
        }
        is_right
    }

    #[inline(always)]
    pub(super) fn answer(&self, coder: &mut impl Coder, colour: Colour, chance: u32) -> bool {
        let answer = coder.bit(colour == self.state.pixel.truth, chance);
        #[cfg(feature = "analysis")]
        coder.explain(|| self.explain_question(colour, answer, chance));
        answer
    }
}

impl Questions {
    /// Returns whether the colour was a candidate, asked or not.
    #[inline(always)]
    pub(super) fn learn(
        &mut self,
        recall: &mut Recall,
        colour: Colour,
        was_asked_by_green: bool,
        was_found: bool,
        has_frame_before: bool,
    ) -> bool {
        let mut was_offered = was_found;
        for &(candidate, context) in self.passed.iter().take(std::mem::take(&mut self.count)) {
            was_offered |= candidate == colour;
            self.gate[context as usize % GATE_CONTEXTS].learn_within(candidate == colour, GATE_MEMORY);
        }
        recall.learn_colour(self.keys[0], colour);
        if has_frame_before {
            recall.learn_colour(self.keys[1], colour);
        }
        if was_asked_by_green {
            recall.learn_colour(self.keys[2], colour);
            recall.learn_colour(self.keys[3], colour);
            self.recalls = self.recalls << 1 | u32::from(was_offered);
        }
        was_offered
    }
}
