//! A cumulative distribution over the ranks, from how near each colour lies to the predicted one.

use bytemuck::Zeroable;

use super::super::lms::{FARTHEST, Lms};
use super::super::tree::{Shade, Tree};
use crate::simd::{Block, LANES, Simd};

/// The density is tabled by the squared distance, in eighths of the squared spread.
const DISTANCE_STEPS: usize = 1024;
const STEP_SHIFT: u32 = 5;
/// The density is (1 + distance / this)^−4, with a peak of 2^22.
const WIDTH: u32 = 32;
const PEAK_BITS: u32 = 22;

#[derive(Clone)]
pub(super) struct Cdf {
    /// Every rank's value in each channel.
    values: [[Block; LANES]; 4],
    /// The channels in which the palette varies.
    varies: [bool; 4],
    blocks: usize,
    density: [u32; DISTANCE_STEPS],
    /// The sum over all lower ranks.
    below: [u32; 257],
}

impl Cdf {
    pub(super) fn new(shades: &[Shade]) -> Self {
        let blocks = shades.len().div_ceil(LANES);
        let mut cdf = Self {
            values: Zeroable::zeroed(),
            varies: [false; 4],
            blocks,
            density: [0; DISTANCE_STEPS],
            below: [0; 257],
        };
        for (at, &value) in shades.as_flattened().iter().enumerate() {
            let (rank, channel) = (at / 4, at % 4);
            cdf.values[channel][rank / LANES].0[rank % LANES] = value;
            cdf.varies[channel] |= value != shades[0][channel];
        }
        // Student's t: errors in real images have far heavier tails than a Gaussian.
        for (step, height) in (0..).zip(&mut cdf.density).filter(|_| blocks > 0) {
            let fall = u64::from((WIDTH * (1 << PEAK_BITS)) / (WIDTH + step));
            let square = (fall * fall) >> PEAK_BITS;
            *height = ((square * square) >> PEAK_BITS) as u32 + 1;
        }
        cdf
    }

    #[inline(always)]
    pub(super) fn spread_around<S: Simd>(&mut self, simd: S, lms: &Lms) {
        let blocks = self.blocks.min(LANES);
        let mut distances = [Block::zeroed(); LANES];
        for (channel, values) in self.values.iter().enumerate() {
            if !self.varies[channel] {
                continue;
            }
            let centre = simd.words(lms.predicted[channel]);
            let sharpness = simd.words(lms.sharpness(channel));
            for (distance, values) in distances[..blocks].iter_mut().zip(values) {
                let away = simd.scale(simd.sub(simd.load(&values.0), centre), sharpness);
                let away = simd.max(simd.min(away, simd.words(FARTHEST)), simd.words(-FARTHEST));
                *distance = simd.store(simd.add(simd.load(&distance.0), simd.multiply(away, away)));
            }
        }
        let mut sum = 0;
        for (below, distances) in
            self.below[1..].as_chunks_mut::<LANES>().0.iter_mut().zip(&distances[..blocks])
        {
            for (below, &distance) in below.iter_mut().zip(&distances.0) {
                sum += self.density[(distance >> STEP_SHIFT) as usize % DISTANCE_STEPS];
                *below = sum;
            }
        }
    }

    /// The rank reached by always taking the branch with more mass.
    #[inline(always)]
    pub(super) fn likeliest_rank(&self, tree: &Tree) -> u8 {
        let mut number = 0;
        loop {
            let fork = tree.forks[number];
            let is_upper = self.on(fork.branch(true)) > self.on(fork.branch(false));
            let [start, end] = fork.branch(is_upper);
            if end - start == 1 {
                return start as u8;
            }
            number = fork.child(number, is_upper);
        }
    }

    #[inline(always)]
    pub(super) fn on(&self, [start, end]: [usize; 2]) -> u32 {
        self.below[end] - self.below[start]
    }
}
