//! Puts one yes/no question to every context, and codes its answer.

use super::super::context::hash_masked;
use super::super::evidence::{difference, from_counts};
use super::super::logistic::{ONE, ln, stretch};
use super::Model;
use super::clues::{MATCH_VOTER, MIRROR_VOTER, RIVAL_VOTER, question_clues};
use super::pixel::Pixel;
use super::sightings::Ranks;
use crate::entropy::Coder;
use crate::simd::{LANES, Simd};

/// The network's inputs are a block of measures, one of the voters' answers, then two for each sixteen contexts.
pub(super) const MIRROR_INPUT: usize = 4;
pub(super) const MATCH_INPUT: usize = 2;
pub(super) const BLEND_INPUT: usize = 13;
pub(super) const FIRST_COUNT_BLOCK: usize = 2;

const ODDS_LEVELS: usize = 16;
const SUPPORT_LEVELS: usize = 6;
pub(super) const GLANCES: usize = 2 * ODDS_LEVELS * SUPPORT_LEVELS * SUPPORT_LEVELS * 4;

/// The network's rows: by the voters' answers, by the contexts' answers, and by the question.
const VOTER_SITUATIONS: usize = 64;
const CONTEXT_SITUATIONS: usize = 50;

pub(super) fn situations(colours: usize) -> usize {
    VOTER_SITUATIONS + CONTEXT_SITUATIONS + 2 * colours
}

/// "Is the pixel's rank in the range `yes`?", when it is known to be in the range `within`.
#[derive(Clone, Copy)]
pub(super) struct Question {
    pub(super) yes: [usize; 2],
    pub(super) within: [usize; 2],
    /// Tells the questions apart: one for each fork, then one for each candidate.
    pub(super) number: usize,
    /// 0 for a branch. For a candidate, one more than the number refused before it.
    pub(super) stage: usize,
}

impl Question {
    #[inline(always)]
    pub(super) fn is_candidate(&self) -> bool {
        self.stage > 0
    }
}

/// What speaks for one of the two answers. Refused colours are left out.
struct Side {
    colours: u32,
    /// Of the blend's bell.
    mass: u32,
    /// A bit for each voter that would give this answer.
    voters: u32,
    /// A bit for each of the first sixteen contexts that has seen it.
    witnesses: u32,
}

impl Side {
    #[inline(always)]
    fn support(&self) -> usize {
        let backers = (self.voters << 16 | self.witnesses).count_ones();
        ((32 - backers.leading_zeros()) as usize).min(SUPPORT_LEVELS - 1)
    }
}

impl<S: Simd> Pixel<S> {
    /// The number of colours and the mass that are left in a range.
    #[inline(always)]
    fn left_in(&self, model: &Model, range @ [start, end]: [usize; 2]) -> (u32, u32) {
        let blends = model.tier.blend_blocks > 0;
        let (mut colours, mut mass) = ((end - start) as u32, if blends { model.masses.on(range) } else { 0 });
        for &rank in self.refused() {
            let rank = usize::from(rank);
            let is_inside = u32::from(rank.wrapping_sub(start) < end - start);
            colours -= is_inside;
            mass -= is_inside * model.masses.on([rank, rank + 1]);
        }
        (colours, mass)
    }

    #[cfg_attr(target_arch = "x86_64", inline(always))]
    #[cfg_attr(target_arch = "wasm32", inline(never))]
    pub(super) fn ask(
        &mut self,
        simd: S,
        model: &mut Model,
        coder: &mut impl Coder,
        question: &Question,
        known: bool,
    ) -> bool {
        let ((colours, mass), (all_colours, all_mass)) =
            (self.left_in(model, question.yes), self.left_in(model, question.within));
        if colours == 0 || colours == all_colours {
            return colours > 0;
        }
        let (tier, ranks, nothing) = (model.tier, Ranks::new(simd, question.yes), simd.bytes(0));
        let has_second_group = tier.pixel_contexts.len() > LANES;
        let first = self.sightings[0].count(simd, ranks);
        let second = if has_second_group { self.sightings[1].count(simd, ranks) } else { [nothing; 2] };
        let in_range = ranks.contain(simd, self.voters);
        let votes = [simd.and(in_range, self.live_voters), simd.unless(in_range, self.live_voters)];
        let witnesses = [
            simd.mask_bits(simd.equal(first[0], nothing)) ^ 0xffff,
            simd.mask_bits(simd.equal(first[1], nothing)) ^ 0xffff,
        ];
        let yes = Side { colours, mass, voters: simd.mask_bits(votes[0]), witnesses: witnesses[0] };
        let no = Side {
            colours: all_colours - colours,
            mass: all_mass - mass,
            voters: simd.mask_bits(votes[1]),
            witnesses: witnesses[1],
        };
        let blend_logit = if all_mass > 0 { ln(yes.mass) - ln(no.mass) } else { 0 };
        let blend_odds = ((blend_logit + 6 * ONE) / (ONE * 7 / 8)).clamp(0, ODDS_LEVELS as i32 - 1) as usize;

        let mut glance = usize::from(question.is_candidate()) * ODDS_LEVELS + blend_odds;
        glance = (glance * SUPPORT_LEVELS + yes.support()) * SUPPORT_LEVELS + no.support();
        glance = glance * 4 + ((yes.voters >> MATCH_VOTER & 1) * 2 + (no.voters >> MATCH_VOTER & 1)) as usize;
        let estimate = model.glances[glance];
        let is_mixed = estimate.doubt() >= model.glance_doubt;
        let (answer, _chance) = if is_mixed {
            let opinions = [yes.voters, no.voters, yes.witnesses, no.witnesses];
            let clues = question_clues(opinions, question, blend_odds, self.clues, self.hints);
            let first_lane = tier.pixel_contexts.len() % LANES;
            for (lane, context) in (first_lane..LANES).zip(tier.question_contexts) {
                model.answers.find(hash_masked(&clues, &context.mask, lane), lane);
            }
            self.measure(model, question, [&yes, &no], [stretch(estimate.chance()), blend_logit]);

            let network = &mut model.networks[usize::from(question.is_candidate())];
            let one = simd.bytes(1);
            network.values[1] = difference(simd, simd.and(votes[0], one), simd.and(votes[1], one), 128);
            let mut block = FIRST_COUNT_BLOCK;
            if has_second_group {
                [network.values[block], network.values[block + 1]] = from_counts(simd, first[0], first[1]);
                block += 2;
            }
            let (last, answers) = (if has_second_group { second } else { first }, model.answers.counts(simd));
            [network.values[block], network.values[block + 1]] =
                from_counts(simd, simd.or(last[0], answers[0]), simd.or(last[1], answers[1]));
            let nearest_witnesses = (yes.witnesses & 15).count_ones() * 5 + (no.witnesses & 15).count_ones();
            let situations = [
                (yes.voters & 15 | yes.voters >> MATCH_VOTER << 4) as usize,
                VOTER_SITUATIONS + nearest_witnesses as usize * 2 + usize::from(!self.refused().is_empty()),
                VOTER_SITUATIONS + CONTEXT_SITUATIONS + question.number,
            ];
            let (answer, chance) = network.code(simd, coder, known, &situations);
            model.answers.learn(simd, first_lane..first_lane + tier.question_contexts.len(), answer);
            (answer, chance)
        } else {
            (coder.bit(known, estimate.chance()), estimate.chance())
        };
        #[cfg(feature = "analysis")]
        coder.explain(|| model.explain(question, is_mixed).answered(answer, _chance));
        model.glances[glance].learn(answer);

        if !question.is_candidate() {
            let is_yes = simd.bytes(u8::from(answer).wrapping_neg());
            self.live_voters = simd.select(is_yes, votes[0], votes[1]);
            self.sightings[0].possible = simd.select(is_yes, first[0], first[1]);
            self.sightings[1].possible = simd.select(is_yes, second[0], second[1]);
        }
        answer
    }

    /// Fills the network's first block with whatever is not a count. Quicker efforts leave the later ones at 0.
    #[inline(always)]
    fn measure(
        &self,
        model: &mut Model,
        question: &Question,
        [yes, no]: [&Side; 2],
        [glance, blend]: [i32; 2],
    ) {
        let inputs = &mut model.networks[usize::from(question.is_candidate())].values[0].0;
        let mut set = |input: usize, value: i32| inputs[input] = value as i16;
        let side = |voter: u32| (yes.voters >> voter & 1) as i32 - (no.voters >> voter & 1) as i32;
        let [best, rival, mirror] = self.likeness;
        set(0, ONE);
        set(1, glance / 2);
        set(MATCH_INPUT, side(MATCH_VOTER) * best / 2);
        set(3, side(RIVAL_VOTER) * rival / 2);
        set(5, self.refused().len() as i32 * ONE / 2);
        set(6, i32::from(question.is_candidate()) * ONE);
        let (guess, guess_logit) = self.guess;
        set(
            7,
            if question.stage != 1 {
                0
            } else if question.yes[0] == usize::from(guess) {
                guess_logit / 2
            } else {
                -guess_logit / 2
            },
        );
        if model.tier.design.hidden_blocks == 0 {
            return;
        }
        let unseen =
            |[start, end]: [usize; 2]| u32::from(model.unseen_below[end] - model.unseen_below[start]);
        let (unseen_yes, unseen_all) = (unseen(question.yes), unseen(question.within));
        set(MIRROR_INPUT, side(MIRROR_VOTER) * mirror / 2);
        set(8, side(MIRROR_VOTER) * (mirror - best + ONE).clamp(0, 2 * ONE));
        set(9, side(MATCH_VOTER) * ln(1 + self.streak.min(255)) / 2);
        set(10, best / 4);
        set(11, (ln(yes.colours) - ln(no.colours)) / 2);
        set(12, (ln(1 + 2 * unseen_yes) - ln(1 + 2 * (unseen_all - unseen_yes))) / 2);
        if model.tier.blend_blocks > 0 {
            set(BLEND_INPUT, blend / 2);
            set(14, self.roughness / 4 - ONE);
            set(15, (ln(yes.mass + no.mass) - 15 * ONE) / 4);
        }
    }
}
