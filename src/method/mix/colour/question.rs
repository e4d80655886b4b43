//! Puts one yes/no question to every context, and codes its answer.

use super::super::answers::AnswerCells;
use super::super::context::hash_masked;
use super::super::evidence::{difference, from_counts};
use super::super::k;
use super::super::logistic::{ONE, ln, stretch};
use super::super::simd::{Block, LANES, Simd};
use super::Model;
use super::pixel::Pixel;
use super::sightings::Ranks;
use crate::entropy::Coder;

pub(super) const BLEND_INPUT: usize = 1;
pub(super) const MIRROR_INPUT: usize = 2;
pub(super) const MATCH_INPUT: usize = 3;
pub(super) const FIRST_COUNT_BLOCK: usize = 2;
pub(super) const GLANCES: usize = 2 * 16 * 6 * 6 * 4;

/// The network's rows: by the voters' answers, by the contexts' answers, and by the question.
const VOTER_SITUATIONS: usize = 64;
const CONTEXT_SITUATIONS: usize = 64;

pub(super) fn situations(colours: usize) -> usize {
    VOTER_SITUATIONS + CONTEXT_SITUATIONS + 3 * colours
}

/// "Is the pixel's rank in the range `yes`?", when it is known to be in the range `within`.
#[derive(Clone, Copy)]
pub(super) struct Question {
    pub(super) yes: [usize; 2],
    pub(super) within: [usize; 2],
    /// Tells the questions apart: two for each fork, then one for each candidate.
    pub(super) number: usize,
    /// 0 for a branch. For a candidate, one more than the number refused before it.
    pub(super) stage: usize,
}

impl Question {
    #[inline(always)]
    pub(super) fn is_candidate(self) -> bool {
        self.stage > 0
    }
}

/// What the palette alone says about one answer, refused colours left out.
#[derive(Clone, Copy)]
struct Share {
    colours: u32,
    unseen: u32,
    masses: u32,
}

impl<S: Simd> Pixel<S> {
    #[inline(always)]
    fn share(&self, model: &Model, range @ [start, end]: [usize; 2]) -> Share {
        let unseen = u32::from(model.unseen_below[end] - model.unseen_below[start]);
        let mut share = Share { colours: (end - start) as u32, unseen, masses: model.masses.on(range) };
        for &rank in &self.refused[..self.refusals] {
            let rank = usize::from(rank);
            let is_inside = (start..end).contains(&rank);
            share.colours -= u32::from(is_inside);
            share.masses -= u32::from(is_inside) * model.masses.on([rank, rank + 1]);
        }
        share
    }

    #[cfg_attr(target_arch = "x86_64", inline(always))]
    #[cfg_attr(target_arch = "wasm32", inline(never))]
    pub(super) fn ask(
        &mut self,
        simd: S,
        model: &mut Model,
        coder: &mut impl Coder,
        question: Question,
        known: bool,
    ) -> bool {
        let (yes, all) = (self.share(model, question.yes), self.share(model, question.within));
        let no = Share {
            colours: all.colours - yes.colours,
            unseen: all.unseen - yes.unseen,
            masses: all.masses - yes.masses,
        };
        if yes.colours == 0 || no.colours == 0 {
            return no.colours == 0;
        }
        let ranks = Ranks::new(simd, question.yes);
        let groups = model.tier.pixel_contexts.len().div_ceil(LANES).min(2);
        let mut counts = [[simd.bytes(0); 2]; 3];
        for (counts, sightings) in counts.iter_mut().zip(&self.sightings).take(groups) {
            let count = sightings.count(simd, ranks);
            *counts = [count, simd.sub_bytes(sightings.possible, count)];
        }
        let in_range = ranks.contain(simd, self.voters);
        let votes = [simd.and(in_range, self.live_voters), simd.unless(in_range, self.live_voters)];
        let [voted_yes, voted_no] = [simd.mask_bits(votes[0]), simd.mask_bits(votes[1])];
        let seen_yes = simd.mask_bits(simd.equal(counts[0][0], simd.bytes(0))) ^ 0xffff;
        let seen_no = simd.mask_bits(simd.equal(counts[0][1], simd.bytes(0))) ^ 0xffff;
        let blend_logit = ln(yes.masses) - ln(no.masses);
        let blend_odds = ((blend_logit + 6 * ONE) / (ONE * 7 / 8)).clamp(0, 15) as usize;

        let is_candidate = question.is_candidate();
        let support = |seen: u32, voted: u32| {
            (32 - (seen.count_ones() + voted.count_ones()).leading_zeros()).min(5) as usize
        };
        let matched = (voted_yes >> 14 & 1 | voted_no >> 13 & 2) as usize;
        let glance = (((usize::from(is_candidate) * 16 + blend_odds) * 6 + support(seen_yes, voted_yes)) * 6
            + support(seen_no, voted_no))
            * 4
            + matched;
        let estimate = model.glances[glance];
        let answer = if estimate.doubt() < model.glance_doubt && (!is_candidate || k(19, 0) == 1) {
            super::super::count(0);
            let answer = coder.bit(known, estimate.chance());
            #[cfg(feature = "analysis")]
            coder.explain(|| model.explain(question, false).answered(answer, estimate.chance()));
            answer
        } else {
            super::super::count(1 + usize::from(is_candidate));
            let clues = [
                u64::from(voted_yes | voted_no << 16) | u64::from(seen_yes | seen_no << 16) << 32,
                self.clues | (question.number | question.stage << 16 | blend_odds << 24) as u64,
                self.hints,
            ];
            let mut cells = AnswerCells::default();
            let (full_groups, first_lane) =
                (model.tier.pixel_contexts.len() / LANES, model.tier.pixel_contexts.len() % LANES);
            for (lane, context) in (first_lane..LANES).zip(model.tier.question_contexts) {
                model.answers.find(hash_masked(&clues, &context.mask, lane), &mut cells, lane);
            }

            let network = &mut model.networks[usize::from(!is_candidate)];
            let side = |lane: u32| (voted_yes >> lane & 1) as i32 - (voted_no >> lane & 1) as i32;
            let guess_side =
                if (question.yes[0]..question.yes[1]).contains(&usize::from(self.guess.0)) { 1 } else { -1 };
            let is_guess_open = is_candidate && self.refusals == 0;
            let measures = [
                ONE,
                blend_logit / 2,
                side(13) * self.likeness[2] / 2,
                side(14) * self.likeness[0] / 2,
                side(15) * self.likeness[1] / 2,
                stretch(estimate.chance()) / 2,
                if is_guess_open { guess_side * self.guess.1 / 2 } else { 0 },
                (ln(yes.colours) - ln(no.colours)) / 2,
                (ln(1 + 2 * yes.unseen) - ln(1 + 2 * no.unseen)) / 2,
                side(13) * (self.likeness[2] - self.likeness[0] + ONE).clamp(0, 2 * ONE),
                ln(all.colours) / 4 - ONE / 2,
                self.spread / 4 - ONE,
                self.refusals as i32 * ONE / 2,
                (ln(all.masses) - 15 * ONE) / 4,
                side(14) * ln(1 + self.streak.min(255)) / 2,
                self.likeness[0] / 4,
            ];
            network.values[0] = Block(measures.map(|measure| measure as i16));
            let one = simd.bytes(1);
            network.values[1] = difference(simd, simd.and(votes[0], one), simd.and(votes[1], one), 128);
            let [cell_yes, cell_no] = cells.counts(simd);
            for (group, (inputs, &[mut yes, mut no])) in network.values[2..]
                .as_chunks_mut()
                .0
                .iter_mut()
                .zip(&counts)
                .enumerate()
                .take(full_groups + 1)
            {
                if group == full_groups {
                    (yes, no) = (simd.or(yes, cell_yes), simd.or(no, cell_no));
                }
                *inputs = from_counts(simd, yes, no);
            }
            let situations = [
                (voted_yes & 15 | voted_yes >> 10 & 48) as usize,
                VOTER_SITUATIONS
                    + ((seen_yes & 15).count_ones() * 5 + (seen_no & 15).count_ones()) as usize * 2
                    + usize::from(self.refusals > 0),
                VOTER_SITUATIONS + CONTEXT_SITUATIONS + question.number,
            ];
            let (answer, _chance) = network.code(simd, coder, known, situations);
            #[cfg(feature = "analysis")]
            coder.explain(|| model.explain(question, true).answered(answer, _chance));
            model.answers.learn(
                simd,
                &cells,
                first_lane..first_lane + model.tier.question_contexts.len(),
                answer,
            );
            answer
        };
        model.glances[glance].learn(answer);

        if !is_candidate {
            let side = usize::from(!answer);
            self.live_voters = votes[side];
            for (sightings, counts) in self.sightings.iter_mut().zip(&counts).take(groups) {
                sightings.possible = counts[side];
            }
        }
        answer
    }
}
