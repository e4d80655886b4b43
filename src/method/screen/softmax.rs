//! Turns sixteen logits into odds, and codes a choice among them.

use super::canvas::part;
use crate::entropy::Coder;
use crate::simd::{LANES, Simd};

pub(super) const LANE_NUMBERS: [u8; LANES] = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15];

/// 255 × 2^(−i/5.5), for the low four bits of a distance from the greatest logit, and then for the next four.
static POWERS: [[u8; LANES]; 2] = [
    [255, 225, 199, 175, 155, 136, 120, 106, 94, 83, 73, 64, 57, 50, 44, 39],
    [255, 35, 5, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0],
];

/// Sixteen options' shares of a total.
#[derive(Clone, Copy)]
pub(super) struct Odds<S: Simd> {
    pub(super) shares: S::Words,
    ends: S::Words,
    top: i16,
    pub(super) total: u32,
}

impl<S: Simd> Odds<S> {
    /// A logit of 1.0 is 1024. The likeliest option gets 2033, and none less than 1.
    #[inline(always)]
    pub(super) fn of(simd: S, logits: S::Words) -> Self {
        let top = simd.greatest(logits);
        let below = simd.pack(simd.shift_words::<7>(simd.sub(simd.words(top), logits)));
        let fine = simd.look_up(simd.load_bytes(&POWERS[0]), simd.and(below, simd.bytes(15)));
        let coarse = simd.look_up(simd.load_bytes(&POWERS[1]), simd.shift_bytes::<4>(below));
        let shares = simd
            .add(simd.shift_words::<5>(simd.multiply(simd.widen(fine), simd.widen(coarse))), simd.words(1));
        let ends = simd.running_total(shares);
        Self { top, shares, ends, total: simd.store(ends).0[LANES - 1] as u32 }
    }

    /// Returns the lane that was chosen.
    #[inline(always)]
    pub(super) fn choose(self, simd: S, coder: &mut impl Coder, known: usize) -> usize {
        let lane = match coder.peek(self.total) {
            Some(point) => simd.first_above(self.ends, point as i16),
            None => known,
        } % LANES;
        let (end, share) = (simd.store(self.ends).0[lane] as u16, simd.store(self.shares).0[lane] as u16);
        coder.interval((end - share).into(), share.into(), self.total);
        lane
    }

    /// What happened less what was expected, where `certain`, at most 2000, stands for 1.
    #[inline(always)]
    pub(super) fn errors(self, simd: S, lane: usize, certain: u32) -> S::Words {
        // Roundings would let all logits drift together until they saturate. This pulls them back to zero.
        let pull = (i32::from(self.top) >> 11).max(-8);
        let expected = simd
            .scale(self.shares, simd.words(((certain.wrapping_add_signed(pull) << 15) / self.total) as i16));
        simd.sub(in_lane(simd, lane, certain as i16), expected)
    }
}

/// The value in this lane, if it is below 16, and 0 in the others.
#[inline(always)]
pub(super) fn in_lane<S: Simd>(simd: S, lane: usize, value: i16) -> S::Words {
    static SLIDE: [i16; 3 * LANES] = {
        let mut slide = [0; 3 * LANES];
        slide[2 * LANES - 1] = 1;
        slide
    };
    simd.multiply(simd.load(part(&SLIDE, 2 * LANES - 1 - lane % (2 * LANES))), simd.words(value))
}
