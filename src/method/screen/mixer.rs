//! Gives a doubtful question its chance from the evidence of every context, by logistic mixing.

use bytemuck::Zeroable;

use super::canvas::{Colour, level_of, part};
use super::contexts::*;
use super::model::Scan;
use super::slots::look_up;
use crate::entropy::count_inputs::{difference, from_counts};
use crate::entropy::logistic::{squash, stretch};
use crate::entropy::{CERTAIN, Coder};
use crate::simd::{Block, LANES, Simd};

/// Two for the slots' counts, and one for the voters.
const INPUT_BLOCKS: usize = 3;
/// A voter's input, in 256ths.
const VOTE: i16 = 96;
/// The gate's weight before anything is learnt, in 16ths.
const GATE_WEIGHT: i32 = 6;
/// Learning rates fall from the sum of the first two numbers to the first. They are halfway after the third's updates.
const CELL_RATE: [u32; 3] = [64, 480, 8];
const WEIGHT_RATE: [u32; 3] = [38, 470, 4000];

/// A context's share of a logit, in 2048ths, and how often it has learnt.
#[derive(Clone, Copy, Zeroable)]
pub(super) struct Cell {
    logit: i16,
    updates: u16,
}

#[derive(Clone, Copy, Zeroable)]
pub(super) struct Mixer {
    /// A set for each kind of question, to which one of its 32 selected sets is added.
    weights: [[Block; INPUT_BLOCKS]; 2 + 2 * 32],
    updates: u32,
}

#[inline(always)]
pub(super) fn rate_after(updates: u32, [last, extra, half_life]: [u32; 3]) -> u32 {
    last + extra * half_life / updates.saturating_add(half_life)
}

impl Scan<'_> {
    /// Fetches the slots of whole colours, or of colours with this green, unless they are in hand.
    #[inline(never)]
    pub(super) fn look_up_colours(&mut self, kind: usize) {
        const GREEN_AND_ALPHA: Colour = 0xff00_ff00;
        let (state, kind) = (&mut *self.state, kind % 2);
        if !std::mem::replace(&mut state.pixel.has_slots[kind], true) {
            let (features, contexts) =
                (&mut state.features, usize::from(state.tier.colour_contexts[kind]) % LANES);
            let lead = |voter: usize| features[GREY].wrapping_sub(features[voter] & GREEN_AND_ALPHA);
            (features[LEAD_W], features[LEAD_N]) = (lead(W), lead(N));
            look_up(self.slots, &COLOUR[kind], features, kind as u32, &mut state.found[kind][..contexts]);
        }
    }

    /// Works out the inputs, and the features that describe the candidate.
    #[inline(always)]
    fn weigh_candidate<S: Simd>(
        &mut self,
        simd: S,
        kind: usize,
        colour: Colour,
        gate_logit: i32,
    ) -> [Block; INPUT_BLOCKS] {
        let state = &mut *self.state;
        let (features, pixel, matches) = (&mut state.features, &state.pixel, &state.matches);
        let mut counts = [[0u8; LANES]; 2];
        for (lane, found) in
            state.found[kind].iter().enumerate().take(usize::from(state.tier.colour_contexts[kind]) % LANES)
        {
            for (entry, &symbol) in found.slot.symbols.iter().enumerate() {
                let is_other = symbol != colour;
                counts[usize::from(is_other)][lane] +=
                    found.slot.count(entry) * u8::from(symbol != pixel.refused[0]);
            }
        }
        let (yes, no, zero, one) =
            (simd.load_bytes(&counts[0]), simd.load_bytes(&counts[1]), simd.bytes(0), simd.bytes(1));
        let (agree, refuted) = (
            simd.equal_colours(part(features, 0), colour),
            simd.equal_colours(part(features, 0), pixel.refused[0]),
        );
        let [mut logits, certainties] = from_counts(simd, yes, no);
        let voters = difference(simd, simd.and(agree, one), simd.unless(simd.or(agree, refuted), one), VOTE);
        // No tier has slots in the last four lanes.
        let pull = |voter: usize, likeness: u32| voters.0[voter] / 4 * likeness as i16;
        logits.0[LANES - 4..].copy_from_slice(&[
            pull(MATCH, matches.best.likeness()),
            pull(RIVAL, matches.rival.likeness()),
            pull(MIRROR, matches.mirror.likeness()),
            (gate_logit / 2) as i16,
        ]);

        let votes = simd.mask_bits(agree);
        (features[CANDIDATE], features[VOTES], features[TURN]) =
            (colour, votes, pixel.refusals.min(2) as u32);
        features[NEAR_VOTES] = votes & (1 << W | 1 << N | 1 << NE | 1 << NW | 1 << WW | 1 << NN);
        features[MATCH_VOTES] = votes & (1 << MATCH | 1 << MIRROR | 1 << RIVAL | 1 << BEFORE);
        features[UNSEEN] = simd.mask_bits(simd.equal(yes, zero)) % 64;
        features[UNOPPOSED] = simd.mask_bits(simd.equal(no, zero)) % 64;
        let level =
            |x: isize, y: isize| i32::from(self.canvas.level(self.canvas.beside(self.canvas.place, x, y)));
        let gap = if kind == 0 {
            level(-1, 0) + level(0, -1) - level(-1, -1) - i32::from(level_of(colour))
        } else {
            pixel.misses[0]
        };
        features[GAP] = gap.unsigned_abs().leading_zeros();
        [logits, certainties, voters]
    }

    /// Codes the answer. `kind` is 0 before any channel is known, and 1 after green.
    #[cfg_attr(target_arch = "x86_64", inline(always))]
    #[cfg_attr(target_arch = "wasm32", inline(never))]
    pub(super) fn mix<S: Simd>(
        &mut self,
        simd: S,
        coder: &mut impl Coder,
        kind: usize,
        colour: Colour,
        gate_chance: u32,
    ) -> bool {
        let (kind, gate_logit) = (kind % 2, stretch(gate_chance));
        self.look_up_colours(kind);
        let inputs = self.weigh_candidate(simd, kind, colour, gate_logit);
        let (features, mixer) = (&self.state.features, &self.state.mixer);
        let (mut places, mut cell_logit) = ([0; QUESTION.len()], 0);
        let places = &mut places[..usize::from(self.state.tier.question_contexts).min(QUESTION.len())];
        for (number, (place, context)) in places.iter_mut().zip(&QUESTION).enumerate() {
            *place =
                (hash(context, features, (number * 2 + kind) as u32) >> 40) as usize & (self.cells.len() - 1);
            cell_logit += i32::from(self.cells[*place].logit);
        }
        let selector = features[VOTES] % 8 + features[TURN].min(1) * 8 + features[UNSEEN] % 2 * 16;
        let (sets, mut sums) = ([kind, 2 + kind * 32 + selector as usize], simd.no_sums());
        for (block, input) in inputs.iter().enumerate() {
            let weights = simd.add(
                simd.load(&mixer.weights[sets[0]][block].0),
                simd.load(&mixer.weights[sets[1]][block].0),
            );
            sums = simd.add_products(sums, weights, simd.load(&input.0));
        }
        // A weight of 1.0 is 2^14.
        let chance = squash(((gate_logit * GATE_WEIGHT) >> 4) + (cell_logit >> 3) + (simd.total(sums) >> 14));
        let answer = self.answer(coder, colour, chance);

        let (mixer, error) =
            (&mut self.state.mixer, (i32::from(answer) * CERTAIN as i32 - chance as i32) >> 8);
        for &place in &*places {
            let cell = &mut self.cells[place];
            let change = (error * rate_after(cell.updates.into(), CELL_RATE) as i32 + (1 << 15)) >> 16;
            cell.logit = (i32::from(cell.logit) + change).clamp(-30000, 30000) as i16;
            cell.updates += u16::from(cell.updates < 1000);
        }
        mixer.updates = mixer.updates.saturating_add(1);
        let step = simd.words(((error * rate_after(mixer.updates, WEIGHT_RATE) as i32) >> 10) as i16);
        for (block, input) in inputs.iter().enumerate() {
            let change = simd.scale(simd.load(&input.0), step);
            for set in sets {
                let weights = &mut mixer.weights[set][block];
                *weights = simd.store(simd.add(simd.load(&weights.0), change));
            }
        }
        answer
    }
}
