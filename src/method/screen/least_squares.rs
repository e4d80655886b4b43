//! Predicts a channel as a weighted sum of its neighbours. The weights are fitted anew at each pixel, to the
//! pixels nearby; those whose neighbours look like this one's count most.

use bytemuck::Zeroable;

use super::canvas::channel_of;
use super::contexts::{KNOWN, N, W};
use super::model::Scan;
use crate::simd::{Block, Simd, fraction};

const MAX_TERMS: usize = 15;
const MAX_BLOCKS: usize = 8;

/// For each channel. A term is a channel of the pixel at (x, y), less its mean at the left and above.
#[rustfmt::skip]
static TERMS: [[[i8; 3]; 12]; 4] = [
    [
        [0, 0, 1], [0, -1, 0], [0, -1, 1], [-1, -1, 0], [-1, -1, 1], [1, -1, 0],
        [1, -1, 1], [0, 0, 3], [-2, 0, 0], [0, -2, 0], [-2, 0, 1], [0, -2, 1],
    ],
    [
        [0, -1, 1], [-1, -1, 1], [1, -1, 1], [-2, 0, 1], [0, -2, 1], [0, 0, 3],
        [2, -1, 1], [-2, -1, 1], [1, -2, 1], [-1, -2, 1], [-1, 0, 2], [-3, 0, 1],
    ],
    [
        [0, 0, 1], [0, 0, 0], [0, -1, 2], [0, -1, 1], [-1, -1, 2], [-1, -1, 1],
        [1, -1, 2], [1, -1, 1], [0, -1, 0], [-1, -1, 0], [-2, 0, 2], [0, -2, 2],
    ],
    [
        [0, -1, 3], [-1, -1, 3], [1, -1, 3], [-2, 0, 3], [0, -2, 3], [2, -1, 3],
        [-2, -1, 3], [1, -2, 3], [-1, -2, 3], [-3, 0, 3], [0, -3, 3], [2, -2, 3],
    ],
];

/// Where the samples lie: runs of eight pixels from (x, y), two to a block.
#[rustfmt::skip]
static SAMPLES: [[i8; 4]; MAX_BLOCKS] = [
    [-8, 0, -4, -1], [-4, -2, -4, -3], [-4, -4, -4, -5], [-4, 0, -4, -1],
    [4, -1, -12, -1], [4, -2, -12, -2], [-4, -6, 4, -3], [-12, -3, -4, -7],
];
/// This block lies around the match, and not the pixel.
const MATCH_BLOCK: usize = 3;

/// A sample's weight is this over its distance from the pixel, less a step for each block before its own.
const WEIGHT_SCALE: u16 = 24000;
const WEIGHT_STEP: u16 = 2400;
/// Each term adds this to every distance, so that no sample outweighs the rest.
const LEAST_DISTANCE: i16 = 20;
/// A sample's values are clipped to this share of its distance, which keeps the sums in range.
const CLIP: i16 = fraction(25, 32);
/// The ridge, which draws the fit's weights to 0: so many 64ths of the samples' total weight, and a constant.
const RIDGE: [i64; 2] = [26, 3000];
/// Turns the mean squared error into a squared spread.
const VARIANCE_SCALE: i64 = 328;

/// A prediction, in 16ths, and the factor that turns a distance from it into a network's input.
#[derive(Clone, Copy, Zeroable)]
pub(super) struct Bell {
    pub(super) centre: i16,
    pub(super) sharpness: i16,
}

impl Bell {
    /// Distances come in fifths of the spread.
    #[inline(always)]
    pub(super) fn new(centre: i32, spread: i32) -> Self {
        Self { centre: centre as i16, sharpness: (5 * 32767 / (spread + 6)) as i16 }
    }

    /// Distances come in whole values.
    #[inline(always)]
    pub(super) fn at(value: i16) -> Self {
        Self { centre: value.wrapping_mul(16), sharpness: 2048 }
    }
}

#[derive(Clone, Copy, Zeroable)]
pub(super) struct LeastSquares {
    /// Plain predictions, which the network sees beside the fit's.
    pub(super) points: Block,
    /// For each channel, the sum of the samples' neighbours to the left and above.
    bases: [Block; 4],
    /// The whole fit; and that of the first two terms, or the first prediction where green is not known.
    pub(super) bells: [Bell; 2],
    /// Each term's weighted values, then the channel's.
    samples: [[Block; MAX_BLOCKS]; MAX_TERMS + 1],
    /// The normal equations, with the pixel's own terms as a last column.
    sums: [[i64; 2 * (MAX_TERMS + 1)]; MAX_TERMS + 1],
    own: [i16; MAX_TERMS + 1],
}

impl Scan<'_> {
    /// Replaces the channel's prediction and spread.
    #[cfg_attr(target_arch = "x86_64", inline(always))]
    #[cfg_attr(target_arch = "wasm32", inline(never))]
    pub(super) fn fit<S: Simd>(&mut self, simd: S) {
        let tier = &self.state.tier;
        let count = usize::from(tier.terms[usize::from(self.state.channel.follows())]) % (MAX_TERMS + 1);
        let blocks = usize::from(tier.sample_blocks).min(MAX_BLOCKS);
        let total_weight = self.sample(simd, count, blocks);
        let fit = &mut self.state.least_squares;
        for row in 0..=count {
            for column in row..=count {
                let mut sums = simd.no_sums();
                for (a, b) in fit.samples[row][..blocks].iter().zip(&fit.samples[column]) {
                    sums = simd.add_products(sums, simd.load(&a.0), simd.load(&b.0));
                }
                fit.sums[row][column] = simd.total(sums).into();
            }
        }
        self.solve(count, total_weight);
    }

    /// Twice the mean of a channel at the left and above.
    #[inline(always)]
    fn base(&self, number: usize) -> i16 {
        (channel_of(self.state.features[W], number) + channel_of(self.state.features[N], number)) as i16
    }

    /// Fills in the pixel's own terms and the samples, and returns the sum of their squared weights.
    #[inline(always)]
    fn sample<S: Simd>(&mut self, simd: S, count: usize, blocks: usize) -> i64 {
        let (canvas, place, number) = (&self.canvas, self.canvas.place, self.state.channel.number % 4);
        let moved = |place: usize, x: i8, y: i8| canvas.beside(place, x.into(), y.into());
        let term = |at: usize| if at < count { TERMS[number][at] } else { [0, 0, number as i8] };
        let mut activity = 0;
        for at in 0..count {
            let [x, y, number] = term(at);
            let source = moved(place, x, y);
            let colour = if source == place { self.state.features[KNOWN] } else { canvas.colour(source) };
            let own = 2 * channel_of(colour, number as usize) as i16 - self.base(number as usize);
            (self.state.least_squares.own[at], activity) = (own, activity + own.abs());
        }

        let (fit, matched) = (&mut self.state.least_squares, self.state.matches.best.source);
        let (mut weight_sums, zero) = (simd.no_sums(), simd.words(0));
        for (block, &[x, y, other_x, other_y]) in SAMPLES[..blocks].iter().enumerate() {
            let centre = if block == MATCH_BLOCK { matched } else { place };
            let (first, second) = (moved(centre, x, y), moved(centre, other_x, other_y));
            let starts = |x, y| [moved(first, x, y), moved(second, x, y)];
            let (mut distance, mut has_base) = (simd.words(LEAST_DISTANCE * count as i16 + activity / 2), 0);
            for at in 0..=count {
                let [x, y, number] = term(at);
                let number = number as usize % 4;
                if has_base >> number & 1 == 0 {
                    has_base |= 1 << number;
                    let left = canvas.channel(simd, starts(-1, 0), number);
                    fit.bases[number] =
                        simd.store(simd.add(left, canvas.channel(simd, starts(0, -1), number)));
                }
                let values = canvas.channel(simd, starts(x, y), number);
                let values = simd.sub(simd.add(values, values), simd.load(&fit.bases[number].0));
                fit.samples[at][block] = simd.store(values);
                if at < count {
                    let own = simd.words(fit.own[at]);
                    distance = simd.add(distance, simd.max(simd.sub(values, own), simd.sub(own, values)));
                }
            }
            let (mut weights, scale) = (simd.store(distance), WEIGHT_SCALE - block as u16 * WEIGHT_STEP);
            for weight in &mut weights.0 {
                *weight = (scale / *weight as u16) as i16;
            }
            let (weights, bound) = (simd.load(&weights.0), simd.scale(distance, simd.words(CLIP)));
            weight_sums = simd.add_products(weight_sums, weights, weights);
            for samples in &mut fit.samples[..=count] {
                let values = simd.max(simd.min(simd.load(&samples[block].0), bound), simd.sub(zero, bound));
                samples[block] =
                    simd.store(simd.scale(simd.multiply(values, weights), simd.words(fraction(1, 4))));
            }
        }
        i64::from(simd.total(weight_sums) as u32 / 16 + 1)
    }

    /// Gaussian elimination leaves the prediction and the squared error in the last row.
    #[inline(always)]
    #[allow(clippy::needless_range_loop)]
    fn solve(&mut self, count: usize, total_weight: i64) {
        let base = i64::from(self.base(self.state.channel.number));
        let (fit, channel) = (&mut self.state.least_squares, &mut self.state.channel);
        let (sums, ridge) = (&mut fit.sums, total_weight * RIDGE[0] / 64 + RIDGE[1]);
        for row in 0..=count {
            sums[row][row] += ridge;
            sums[row][count + 1] = i64::from(fit.own[row]) << 12;
        }
        sums[count][count + 1] = 0;
        if channel.follows() {
            // Without evidence, it moves as green does.
            sums[0][count] += ridge;
        } else {
            sums[count][count] -= ridge;
        }
        fit.bells[1] = Bell::new(channel.centre, channel.spread);
        for pivot in 0..count {
            let inverse = (1i64 << 46) / sums[pivot][pivot].max(ridge);
            for row in pivot + 1..=count {
                let factor = sums[pivot][row].wrapping_mul(inverse) >> 26;
                for column in row..count + 2 {
                    sums[row][column] =
                        sums[row][column].wrapping_sub(factor.wrapping_mul(sums[pivot][column]) >> 20);
                }
            }
            if pivot == 1 || pivot + 1 == count {
                channel.centre = (base * 8 - (sums[count][count + 1] >> 9)).clamp(0, 255 * 16) as i32;
                let variance = sums[count][count].clamp(0, 1 << 31) * VARIANCE_SCALE / total_weight;
                channel.spread = (variance.min(1 << 24) as u32).isqrt() as i32;
                if pivot == 1 && channel.follows() {
                    fit.bells[1] = Bell::new(channel.centre, channel.spread);
                }
            }
        }
    }
}
