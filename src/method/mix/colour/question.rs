//! Puts one yes/no question to every context, and codes its answer.

use super::super::context::hash_masked;
use super::Model;
use super::features::{MATCH_VOTER, MIRROR_VOTER, RIVAL_VOTER, question_features};
use super::pixel::Pixel;
use super::symbol_counts::Ranks;
use crate::entropy::Coder;
use crate::entropy::count_inputs::{difference, from_counts};
use crate::entropy::logistic::{ONE, ln, stretch};
use crate::simd::{LANES, Simd};

/// The network's inputs are a block of single numbers, one of the voters' answers, then two for each sixteen
/// contexts.
const SCALARS: usize = 0;
const VOTES: usize = 1;
pub(super) const FIRST_COUNT_BLOCK: usize = 2;

/// The block of single numbers. The order is that of the trained weights.
#[derive(Clone, Copy)]
pub(super) enum Input {
    Bias,
    Gate,
    Match,
    Rival,
    Mirror,
    Refusals,
    IsCandidate,
    Shortcut,
    /// By how much the mirror image is better than the match.
    MirrorLead,
    MatchStreak,
    Similarity,
    /// The odds if all colours were equally likely.
    Colours,
    /// The odds if the colour were one that has not occurred yet.
    UnseenColours,
    Lms,
    Roughness,
    /// How near the colours in question lie to the prediction.
    Mass,
}

/// The predictor's logit is cut into levels from −6 up, 7/8 apart.
const ODDS_LEVELS: usize = 16;
const LEAST_ODDS: i32 = -6 * ONE;
const ODDS_STEP: i32 = ONE * 7 / 8;
const SUPPORT_LEVELS: usize = 6;
/// By the kind of question, the predictor's odds, the support for yes and for no, and the match's vote.
pub(super) const GATE_CONTEXTS: usize = 2 * ODDS_LEVELS * SUPPORT_LEVELS * SUPPORT_LEVELS * 4;

/// The weight sets are selected by the votes of four neighbours and both matches; by how many of the first four
/// contexts have seen each answer (5 × 5) and whether a colour was refused; and by the question.
const VOTER_SETS: usize = 64;
const CONTEXT_SETS: usize = 5 * 5 * 2;
const FIRST_FOUR: u32 = 0b1111;

pub(super) fn weight_sets(colours: usize) -> usize {
    VOTER_SETS + CONTEXT_SETS + 2 * colours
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
    /// Of the predictor's distribution.
    mass: u32,
    /// A bit for each voter that would give this answer.
    voters: u32,
    /// A bit for each of the first sixteen contexts that has seen it.
    witnesses: u32,
}

impl Side {
    /// The number of bits in the count of voters and contexts that back it.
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
        let has_lms = model.tier.lms_blocks > 0;
        let (mut colours, mut mass) = ((end - start) as u32, if has_lms { model.cdf.on(range) } else { 0 });
        for &rank in self.refused() {
            let rank = usize::from(rank);
            let is_inside = u32::from(rank.wrapping_sub(start) < end - start);
            colours -= is_inside;
            mass -= is_inside * model.cdf.on([rank, rank + 1]);
        }
        (colours, mass)
    }

    #[cfg_attr(not(target_arch = "wasm32"), inline(always))]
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
        let first = self.symbol_counts[0].count(simd, ranks);
        let second = if has_second_group { self.symbol_counts[1].count(simd, ranks) } else { [nothing; 2] };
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
        let lms_logit = if all_mass > 0 { ln(yes.mass) - ln(no.mass) } else { 0 };
        let lms_odds = ((lms_logit - LEAST_ODDS) / ODDS_STEP).clamp(0, ODDS_LEVELS as i32 - 1) as usize;

        let mut gate = usize::from(question.is_candidate()) * ODDS_LEVELS + lms_odds;
        gate = (gate * SUPPORT_LEVELS + yes.support()) * SUPPORT_LEVELS + no.support();
        gate = gate * 4 + ((yes.voters >> MATCH_VOTER & 1) * 2 + (no.voters >> MATCH_VOTER & 1)) as usize;
        let estimate = model.gates[gate];
        let is_mixed = estimate.doubt() >= model.gate_doubt;
        let (answer, _chance) = if is_mixed {
            let votes_and_witnesses = [yes.voters, no.voters, yes.witnesses, no.witnesses];
            let features =
                question_features(votes_and_witnesses, question, lms_odds, self.features, self.hints);
            let first_lane = tier.pixel_contexts.len() % LANES;
            for (lane, context) in (first_lane..LANES).zip(tier.question_contexts) {
                model.bit_counts.locate(hash_masked(&features, &context.mask, lane), lane);
            }
            let lanes = first_lane..(first_lane + tier.question_contexts.len()).min(LANES);
            for lane in lanes.clone() {
                model.bit_counts.read(lane);
            }
            self.set_scalars(model, question, [&yes, &no], [stretch(estimate.chance()), lms_logit]);

            let network = &mut model.networks[usize::from(question.is_candidate())];
            let one = simd.bytes(1);
            network.values[VOTES] =
                difference(simd, simd.and(votes[0], one), simd.and(votes[1], one), ONE as i16 / 2);
            let mut block = FIRST_COUNT_BLOCK;
            if has_second_group {
                [network.values[block], network.values[block + 1]] = from_counts(simd, first[0], first[1]);
                block += 2;
            }
            let (last, bit_counts) =
                (if has_second_group { second } else { first }, model.bit_counts.counts(simd));
            [network.values[block], network.values[block + 1]] =
                from_counts(simd, simd.or(last[0], bit_counts[0]), simd.or(last[1], bit_counts[1]));
            let nearest_witnesses =
                (yes.witnesses & FIRST_FOUR).count_ones() * 5 + (no.witnesses & FIRST_FOUR).count_ones();
            let selectors = [
                (yes.voters & FIRST_FOUR | yes.voters >> MATCH_VOTER << 4) as usize,
                VOTER_SETS + nearest_witnesses as usize * 2 + usize::from(!self.refused().is_empty()),
                VOTER_SETS + CONTEXT_SETS + question.number,
            ];
            let (answer, chance) = network.code(simd, coder, known, selectors);
            model.bit_counts.learn(simd, lanes, answer);
            (answer, chance)
        } else {
            (coder.bit(known, estimate.chance()), estimate.chance())
        };
        #[cfg(feature = "analysis")]
        coder.explain(|| model.explain(question, is_mixed).answered(answer, _chance));
        model.gates[gate].learn(answer);

        if !question.is_candidate() {
            let is_yes = simd.bytes(u8::from(answer).wrapping_neg());
            self.live_voters = simd.select(is_yes, votes[0], votes[1]);
            self.symbol_counts[0].possible = simd.select(is_yes, first[0], first[1]);
            self.symbol_counts[1].possible = simd.select(is_yes, second[0], second[1]);
        }
        answer
    }

    /// Logits are halved and the rest scaled, so that all inputs are of about the same size. Quicker efforts
    /// leave the later ones at 0.
    #[inline(always)]
    fn set_scalars(
        &self,
        model: &mut Model,
        question: &Question,
        [yes, no]: [&Side; 2],
        [gate, lms]: [i32; 2],
    ) {
        let inputs = &mut model.networks[usize::from(question.is_candidate())].values[SCALARS].0;
        let mut set = |input: Input, value: i32| inputs[input as usize] = value as i16;
        let side = |voter: u32| (yes.voters >> voter & 1) as i32 - (no.voters >> voter & 1) as i32;
        let [best, rival, mirror] = self.similarity;
        set(Input::Bias, ONE);
        set(Input::Gate, gate / 2);
        set(Input::Match, side(MATCH_VOTER) * best / 2);
        set(Input::Rival, side(RIVAL_VOTER) * rival / 2);
        set(Input::Refusals, self.refused().len() as i32 * ONE / 2);
        set(Input::IsCandidate, i32::from(question.is_candidate()) * ONE);
        let (guess, guess_logit) = self.guess;
        set(
            Input::Shortcut,
            if question.stage != 1 {
                0
            } else if question.yes[0] == usize::from(guess) {
                guess_logit / 2
            } else {
                -guess_logit / 2
            },
        );
        if !model.tier.design.has_hidden {
            return;
        }
        let unseen =
            |[start, end]: [usize; 2]| u32::from(model.unseen_below[end] - model.unseen_below[start]);
        let (unseen_yes, unseen_all) = (unseen(question.yes), unseen(question.within));
        set(Input::Mirror, side(MIRROR_VOTER) * mirror / 2);
        set(Input::MirrorLead, side(MIRROR_VOTER) * (mirror - best + ONE).clamp(0, 2 * ONE));
        set(Input::MatchStreak, side(MATCH_VOTER) * ln(1 + self.streak.min(255)) / 2);
        set(Input::Similarity, best / 4);
        set(Input::Colours, (ln(yes.colours) - ln(no.colours)) / 2);
        set(Input::UnseenColours, (ln(1 + 2 * unseen_yes) - ln(1 + 2 * (unseen_all - unseen_yes))) / 2);
        if model.tier.lms_blocks > 0 {
            set(Input::Lms, lms / 2);
            set(Input::Roughness, self.roughness / 4 - ONE);
            set(Input::Mass, (ln(yes.mass + no.mass) - 15 * ONE) / 4);
        }
    }
}
