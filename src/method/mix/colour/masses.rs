//! How much of a bell around the predicted colour falls on each rank.

use super::super::blend::Blend;
use super::super::tree::{Shade, Tree};
use crate::simd::{Block, LANES, Simd};

/// Squared distances are in eighths of the squared spread.
const DISTANCE_STEPS: usize = 1024;
const BELL_WIDTH: u32 = 32;

pub(super) struct Masses {
    /// Every rank's value in each channel.
    values: [[Block; LANES]; 4],
    /// The channels in which the palette varies.
    varies: [bool; 4],
    blocks: usize,
    bell: [u32; DISTANCE_STEPS],
    /// The sum over all lower ranks.
    below: [u32; 257],
}

impl Masses {
    pub(super) fn new(shades: &[Shade]) -> Self {
        let blocks = shades.len().div_ceil(LANES);
        let mut masses = Self {
            values: Default::default(),
            varies: [false; 4],
            blocks,
            bell: [0; DISTANCE_STEPS],
            below: [0; 257],
        };
        for (at, &value) in shades.as_flattened().iter().enumerate() {
            let (rank, channel) = (at / 4, at % 4);
            masses.values[channel][rank / LANES].0[rank % LANES] = value;
            masses.varies[channel] |= value != shades[0][channel];
        }
        // Student's t: errors in real images have far heavier tails than a Gaussian.
        for (step, height) in (0..).zip(&mut masses.bell).filter(|_| blocks > 0) {
            let fall = u64::from((BELL_WIDTH * (1 << 22)) / (BELL_WIDTH + step));
            let square = (fall * fall) >> 22;
            *height = ((square * square) >> 22) as u32 + 1;
        }
        masses
    }

    #[inline(always)]
    pub(super) fn spread_around<S: Simd>(&mut self, simd: S, blend: &Blend) {
        let blocks = self.blocks.min(LANES);
        let sharpness = blend.sharpness();
        let mut distances = [Block::default(); LANES];
        for (channel, values) in self.values.iter().enumerate() {
            if !self.varies[channel] {
                continue;
            }
            let centre = simd.words(blend.predicted[channel]);
            let sharpness = simd.words(sharpness[channel]);
            for (distance, values) in distances[..blocks].iter_mut().zip(values) {
                let away = simd.scale(simd.sub(simd.load(&values.0), centre), sharpness);
                let away = simd.max(simd.min(away, simd.words(181)), simd.words(-181));
                *distance = simd.store(simd.add(simd.load(&distance.0), simd.multiply(away, away)));
            }
        }
        let mut sum = 0;
        for (below, distances) in
            self.below[1..].as_chunks_mut::<LANES>().0.iter_mut().zip(&distances[..blocks])
        {
            for (below, &distance) in below.iter_mut().zip(&distances.0) {
                sum += self.bell[(distance >> 5) as usize % DISTANCE_STEPS];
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
