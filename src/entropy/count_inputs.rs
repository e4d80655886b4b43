//! Turns counts of yes and no into network inputs, sixteen contexts at a time.
//!
//! The streams of `mix` and `screen` rest on every rounding here.

use super::logistic::ln;
use crate::simd::{Block, LANES, Simd};

/// ln(1 + 3n) in 32nds: how much a count of `n` weighs. The difference of two is a logit.
const fn weight_of(count: usize) -> u8 {
    (ln(1 + 3 * count as u32) / 8) as u8
}

const ONE_COUNT: u8 = weight_of(1);

/// Three small tables whose sum follows [`weight_of`], for counts in steps of 1, 4 and 16.
const WEIGHTS: [[u8; LANES]; 3] = {
    let mut tables = [[0; LANES]; 3];
    let mut step = 0;
    while step < LANES {
        tables[0][step] = weight_of(step);
        tables[1][step] = weight_of(step * 4 + 1).saturating_sub(weight_of(15));
        tables[2][step] = if step < 4 { 0 } else { weight_of(step * 16 + 7) - weight_of(61) };
        step += 1;
    }
    tables
};

#[inline(always)]
pub(crate) fn weigh<S: Simd>(simd: S, counts: S::Bytes) -> S::Bytes {
    let last = simd.bytes(15);
    let ones = simd.look_up(simd.load_bytes(&WEIGHTS[0]), simd.min_bytes(counts, last));
    let fours =
        simd.look_up(simd.load_bytes(&WEIGHTS[1]), simd.min_bytes(simd.shift_bytes::<2>(counts), last));
    let sixteens = simd.look_up(simd.load_bytes(&WEIGHTS[2]), simd.shift_bytes::<4>(counts));
    simd.add_bytes(simd.add_bytes(ones, fours), sixteens)
}

/// `(yes − no) * factor`.
#[inline(always)]
pub(crate) fn difference<S: Simd>(simd: S, yes: S::Bytes, no: S::Bytes, factor: i16) -> Block {
    simd.store(simd.multiply(simd.sub(simd.widen(yes), simd.widen(no)), simd.words(factor)))
}

/// Half of each context's logit, and a second input that says if it has only ever seen one answer.
#[inline(always)]
pub(crate) fn from_counts<S: Simd>(simd: S, yes: S::Bytes, no: S::Bytes) -> [Block; 2] {
    let (yes, no) = (weigh(simd, yes), weigh(simd, no));
    let (few_yes, few_no) =
        (simd.min_bytes(yes, simd.bytes(ONE_COUNT)), simd.min_bytes(no, simd.bytes(ONE_COUNT)));
    // 32nds times 4 are half of the same in 256ths. The second input comes to about ±1.
    [difference(simd, yes, no, 4), difference(simd, few_yes, few_no, 6)]
}
