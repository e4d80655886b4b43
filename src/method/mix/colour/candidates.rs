//! Picks the colours that are worth asking about by name, before the walk down the tree.

use super::pixel::Pixel;
use super::tier::Tier;
use crate::entropy::CERTAIN;
use crate::entropy::Estimate;
use crate::entropy::count_inputs::weigh;
use crate::entropy::logistic::ONE;
use crate::simd::{LANES, Simd};

pub(super) const MAX_CANDIDATES: usize = 2;
/// By the strength of a match or of a context's favourite, the context, and the turn.
pub(super) const HIT_RATES: usize = 2 * STRENGTHS * 2 * LANES * MAX_CANDIDATES;
const STRENGTHS: usize = 16;
const LEAST_HIT_PERCENT: u32 = 30;
/// A favourite scores 64 at even odds, 8 more for each unit of logit, and its context's trust. A match scores
/// this, and 8 more for each unit of similarity.
const MATCH_SCORE: i32 = 50;
const SCORE_UNIT: i32 = 8;

#[derive(Clone, Copy)]
pub(super) struct Candidate {
    pub(super) rank: u8,
    /// Where to find how often candidates like this one were right.
    pub(super) hit_rate: usize,
}

impl Candidate {
    pub(super) const NONE: Self = Self { rank: 0, hit_rate: 0 };
}

/// A candidate that is usually wrong costs a question and saves none.
#[inline(always)]
pub(super) fn is_worth_asking(hit_rate: Estimate) -> bool {
    hit_rate.chance() > CERTAIN / 100 * LEAST_HIT_PERCENT
}

impl<S: Simd> Pixel<S> {
    /// The favourite of the context that is surest of one, unless a close match says otherwise.
    #[inline(always)]
    pub(super) fn candidate(&self, simd: S, tier: &Tier, turn: usize) -> Candidate {
        let (mut score, mut rank, mut context) = (0, 0, 0);
        let groups = self.symbol_counts.iter().zip(tier.trust.as_chunks().0);
        for (group, (symbol_counts, trust)) in
            groups.enumerate().take(tier.pixel_contexts.len().div_ceil(LANES))
        {
            let [ranks, counts] = symbol_counts.favourites(simd);
            let (support, against) =
                (weigh(simd, counts), weigh(simd, simd.sub_bytes(symbol_counts.possible, counts)));
            // 64, plus a quarter of the difference.
            let odds =
                simd.shift_bytes::<1>(simd.mean_bytes(support, simd.sub_bytes(simd.bytes(255), against)));
            let scores =
                simd.unless(simd.equal(counts, simd.bytes(0)), simd.add_bytes(odds, simd.load_bytes(trust)));
            let top = i32::from(simd.greatest(simd.widen(scores)));
            let lane =
                simd.mask_bits(simd.equal(scores, simd.bytes(top as u8))).trailing_zeros() as usize % LANES;
            if top > score {
                (score, rank, context) = (top, simd.byte_array(ranks)[lane], group * LANES + lane);
            }
        }
        let mut strength = STRENGTHS + (score as usize / SCORE_UNIT as usize).min(STRENGTHS - 1);
        let similarity = self.similarity[0].max(self.similarity[2]);
        if self.matched != rank
            && MATCH_SCORE + similarity / (ONE / SCORE_UNIT) > score
            && !self.is_refused(self.matched)
        {
            (rank, strength, context) = (self.matched, (similarity / (ONE / 2)) as usize, 0);
        }
        Candidate { rank, hit_rate: (strength * 2 * LANES + context) * MAX_CANDIDATES + turn }
    }
}
