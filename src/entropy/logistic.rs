//! Logarithms and the logistic function in integers.
//!
//! A logit is ln(p / (1 − p)) in 256ths. Adding logits is how evidence is combined. The streams of `mix` and
//! `screen` rest on every rounding here.

use super::CERTAIN;

/// 1.0 as a logit, a logarithm or a network input.
pub(crate) const ONE: i32 = 256;
const MAX_LOGIT: i32 = 12 * ONE - 1;
const KNOT_SPACING: i32 = ONE / 4;

/// The chance of no at each knot from logit 0 up. The ends of a segment are joined by a line.
const CHANCE_AT_KNOT: [u32; 49] = {
    // In units of 2^−32.
    const E_TO_MINUS_A_QUARTER: u64 = 3_344_923_893;
    let (mut table, mut odds, mut knot) = ([0; 49], 1u64 << 32, 0);
    while knot < table.len() {
        table[knot] = (odds * CERTAIN as u64 / (odds + (1 << 32))) as u32;
        odds = (odds * E_TO_MINUS_A_QUARTER) >> 32;
        knot += 1;
    }
    table
};

/// The probability for a logit, as the range coder takes it.
#[inline(always)]
pub(crate) fn squash(logit: i32) -> u32 {
    let size = logit.unsigned_abs().min(MAX_LOGIT as u32);
    let (knot, past) = ((size / KNOT_SPACING as u32) as usize, size % KNOT_SPACING as u32);
    let chance =
        CHANCE_AT_KNOT[knot] - (CHANCE_AT_KNOT[knot] - CHANCE_AT_KNOT[knot + 1]) * past / KNOT_SPACING as u32;
    if logit < 0 { chance } else { CERTAIN - chance }
}

/// ln(value) in 256ths, within 0.01. Zero counts as one.
#[inline(always)]
pub(crate) const fn ln(value: u32) -> i32 {
    let value = value | (value == 0) as u32;
    let fraction = (value << value.leading_zeros() >> 23) as i32 & 255;
    // log2(1 + f) is close to f + 0.345 f (1 − f).
    let log2 = (value.ilog2() as i32) * 256 + fraction + ((fraction * (256 - fraction) * 88) >> 16);
    // 2839 / 4096 is ln 2.
    (log2 * 2839) >> 12
}

/// The logit for a probability.
#[inline(always)]
pub(crate) fn stretch(chance: u32) -> i32 {
    ln(chance) - ln(CERTAIN - chance)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn follows_the_real_functions() {
        for value in (1..5000).chain([1 << 20, 123_456_789, u32::MAX]) {
            assert!((f64::from(ln(value)) / 256.0 - f64::from(value).ln()).abs() < 0.02, "ln {value}");
        }
        for logit in -MAX_LOGIT..=MAX_LOGIT {
            assert!((stretch(squash(logit)) - logit).abs() <= 6, "logit {logit}");
        }
        assert!(squash(i32::MIN) > 0 && squash(i32::MAX) < CERTAIN);
    }
}
