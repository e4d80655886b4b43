//! Codes a choice among up to sixteen, given a logit for each.

use crate::entropy::Coder;
use crate::simd::{LANES, Simd};

/// A logit of 1.0.
pub(super) const UNIT: i16 = 1024;
/// The likeliest choice's weight. Sixteen of these add up to less than 2^15.
const MAX_WEIGHT: u32 = 2047;

/// Sixteen of `before`, one of `at`, fifteen of `after`: any lane can be singled out by where one reads.
const fn slide(before: i16, at: i16, after: i16) -> [i16; 2 * LANES] {
    let (mut slide, mut lane) = ([after; 2 * LANES], 0);
    while lane <= LANES {
        slide[lane] = if lane < LANES { before } else { at };
        lane += 1;
    }
    slide
}

const CEILINGS: [i16; 2 * LANES] = slide(i16::MAX, i16::MIN, i16::MIN);
const ONE_LANE: [i16; 2 * LANES] = slide(0, 1, 0);

#[inline(always)]
fn at_lane<S: Simd>(simd: S, slide: &[i16; 2 * LANES], lane: usize) -> S::Words {
    simd.load(slide[LANES - lane.min(LANES)..].first_chunk().unwrap_or(&[0; LANES]))
}

pub(super) struct Choice<S: Simd> {
    pub(super) lane: usize,
    /// What to add to the logits to make this choice likelier.
    pub(super) nudge: S::Words,
    /// Its weight, and the total, for traces.
    pub(super) _odds: [u32; 2],
}

/// Only the first `count` lanes can be chosen. `rate` is the largest nudge.
#[inline(always)]
pub(super) fn choose<S: Simd, C: Coder>(
    simd: S,
    coder: &mut C,
    logits: S::Words,
    count: usize,
    known: usize,
    rate: u32,
) -> Choice<S> {
    let ceilings = at_lane(simd, &CEILINGS, count);
    let logits = simd.min(logits, ceilings);
    // e^x is close to (1 + x/32)^32.
    let below_top = simd.sub(logits, simd.words(simd.greatest(logits)));
    let mut odds = simd.max(simd.add(below_top, simd.words(i16::MAX)), simd.words(0));
    odds = simd.scale(odds, odds);
    odds = simd.scale(odds, odds);
    odds = simd.scale(odds, odds);
    odds = simd.scale(odds, odds);
    odds = simd.scale(odds, odds);
    let weights = simd.add(simd.scale(odds, simd.words(MAX_WEIGHT as i16 - 1)), simd.words(1));
    let weights = simd.max(simd.min(weights, ceilings), simd.words(0));
    let ends = simd.running_total(weights);
    let (stored_ends, stored_weights) = (simd.store(ends).0, simd.store(weights).0);
    let total = stored_ends[LANES - 1] as u32;

    let lane = match coder.peek(total) {
        Some(point) => simd.first_above(ends, point as i16),
        None => known,
    } % LANES;
    let weight = stored_weights[lane] as u32;
    coder.interval(stored_ends[lane] as u32 - weight, weight, total);

    let expected = simd.scale(odds, simd.words((rate * MAX_WEIGHT / total.max(MAX_WEIGHT)) as i16));
    let nudge = simd.sub(simd.multiply(at_lane(simd, &ONE_LANE, lane), simd.words(rate as i16)), expected);
    Choice { lane, nudge, _odds: [weight, total] }
}
