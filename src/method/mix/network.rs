//! The mixer: weighs all the evidence about one question, and learns from the answer.
//!
//! ```text
//! inputs ──┬────────────────────┬─► weighted sum ─► logit
//!          └─► hidden units ────┘
//! ```
//!
//! The hidden units and the first row of weights start from training. The other rows start at zero.
//! Each situation picks its own rows, and the chosen rows are added together.

use super::logistic::squash;
use crate::entropy::{CERTAIN, Coder};
use crate::simd::{Block, LANES, Simd};

/// A weight of 1.0 is 2^13.
const WEIGHT_BITS: i32 = 13;
/// A trained weight of 1.0 is 2^4 for hidden units and 2^6 for the sum.
const TRAINED_BITS: [i32; 2] = [4, 6];
const MAX_ACTIVATION: i16 = 4095;
const MAX_BLOCKS: usize = 10;

/// A trained network. Sizes are in blocks of sixteen.
pub(super) struct Design {
    #[cfg(feature = "tuning")]
    pub(super) name: &'static str,
    pub(super) input_blocks: usize,
    pub(super) hidden_blocks: usize,
    /// Signed bytes: for each hidden block and pair of inputs, both weights of each unit; then the sum's.
    pub(super) trained: &'static [u8],
}

impl Design {
    pub(super) const NONE: Self = Self {
        #[cfg(feature = "tuning")]
        name: "",
        input_blocks: 0,
        hidden_blocks: 0,
        trained: &[],
    };
}

/// How quickly a network adapts to the image.
#[derive(Clone, Copy)]
pub(super) struct Learning {
    pub(super) sum_rate: i32,
    pub(super) hidden_rate: i32,
    /// The least error that is taught, in 32768ths.
    pub(super) least_errors: [i32; 2],
}

pub(super) struct Network {
    design: &'static Design,
    learning: Learning,
    /// The inputs, which the model fills in, and after them the hidden units' activations.
    pub(super) values: [Block; MAX_BLOCKS],
    /// The sum of the chosen rows.
    weights: [Block; MAX_BLOCKS],
    hidden: Vec<[[Block; 2]; LANES / 2]>,
    rows: Vec<Block>,
    lessons: u32,
    saved_errors: [i32; 2],
}

impl Network {
    /// `situations` is the number of rows to choose from.
    pub(super) fn new(design: &'static Design, learning: Learning, situations: usize) -> Self {
        let width = design.input_blocks + design.hidden_blocks;
        let mut hidden = vec![[[Block::default(); 2]; LANES / 2]; design.input_blocks * design.hidden_blocks];
        let mut rows = vec![Block::default(); (1 + situations) * width];
        let trained = design.trained;
        #[cfg(feature = "tuning")]
        let trained = if super::tuning::is_untrained() { &[] } else { trained };
        let mut trained = trained.iter();
        let layers = [hidden.as_flattened_mut().as_flattened_mut(), &mut rows[..width]];
        for (layer, bits) in layers.into_iter().zip(TRAINED_BITS) {
            for block in layer {
                for (weight, &byte) in block.0.iter_mut().zip(&mut trained) {
                    *weight = i16::from(byte as i8) << (WEIGHT_BITS - bits);
                }
            }
        }
        let blank = [Block::default(); MAX_BLOCKS];
        Self {
            design,
            learning,
            values: blank,
            weights: blank,
            hidden,
            rows,
            lessons: 0,
            saved_errors: [0; 2],
        }
    }

    #[inline(always)]
    pub(super) fn width(&self) -> usize {
        (self.design.input_blocks + self.design.hidden_blocks).min(MAX_BLOCKS)
    }

    /// Codes the answer with the inputs in `values`. Returns it, and the chance that yes was given.
    #[cfg_attr(target_arch = "x86_64", inline(always))]
    #[cfg_attr(target_arch = "wasm32", inline(never))]
    pub(super) fn code<S: Simd>(
        &mut self,
        simd: S,
        coder: &mut impl Coder,
        answer: bool,
        situations: &[usize; 3],
    ) -> (bool, u32) {
        self.activate(simd);
        let width = self.width();
        let starts = [(1 + situations[0]) * width, (1 + situations[1]) * width, (1 + situations[2]) * width];
        let mut sums = simd.no_sums();
        for block in 0..width {
            let first = simd.add(simd.load(&self.rows[block].0), simd.load(&self.rows[starts[0] + block].0));
            let second = simd
                .add(simd.load(&self.rows[starts[1] + block].0), simd.load(&self.rows[starts[2] + block].0));
            let weights = simd.add(first, second);
            self.weights[block] = simd.store(weights);
            sums = simd.add_products(sums, weights, simd.load(&self.values[block].0));
        }
        let chance = squash(simd.total(sums) >> WEIGHT_BITS);
        let answer = coder.bit(answer, chance);
        #[cfg(feature = "tuning")]
        super::tuning::record(self.design, &self.values, answer, chance);

        let error = (i32::from(answer) * CERTAIN as i32 - chance as i32) >> 9;
        if self.is_due(0, error) {
            self.lessons = (self.lessons + 1).min(1 << 30);
            // The rate starts at twice its final value.
            let rate = self.learning.sum_rate
                + (self.learning.sum_rate as u32 * 4096 / (4096 + self.lessons)) as i32;
            let step = simd.words(((self.lesson(0, error) * rate) >> 8).clamp(-32767, 32767) as i16);
            // Most changes are under one unit, so they are made 16 times too large and rounded by turns.
            let dither = simd.words((self.lessons.wrapping_mul(0x9e37_79b9) >> 28) as i16 - 8);
            for block in 0..width {
                let change = simd.scale(
                    simd.add(simd.scale(simd.load(&self.values[block].0), step), dither),
                    simd.words(2048),
                );
                self.rows[block] = simd.store(simd.add(simd.load(&self.rows[block].0), change));
                for start in starts {
                    let row = &mut self.rows[start + block];
                    *row = simd.store(simd.add(simd.load(&row.0), change));
                }
            }
        }
        if self.design.hidden_blocks > 0 && self.is_due(1, error) {
            self.teach_hidden(
                simd,
                ((self.lesson(1, error) * self.learning.hidden_rate) >> 10).clamp(-32767, 32767) as i16,
            );
        }
        (answer, chance)
    }

    /// Small errors are saved up and taught as one, which takes less time and rounds better.
    #[inline(always)]
    fn is_due(&mut self, layer: usize, error: i32) -> bool {
        let (saved, least) = (&mut self.saved_errors[layer], self.learning.least_errors[layer]);
        *saved += error.abs().min(least);
        let is_due = *saved >= least;
        *saved -= least * i32::from(is_due);
        is_due
    }

    #[inline(always)]
    fn lesson(&self, layer: usize, error: i32) -> i32 {
        error.abs().max(self.learning.least_errors[layer]) * error.signum()
    }

    #[inline(always)]
    fn activate<S: Simd>(&mut self, simd: S) {
        let (inputs, activations) = self.values.split_at_mut(self.design.input_blocks);
        let mut hidden = self.hidden.iter();
        for activation in &mut activations[..self.design.hidden_blocks] {
            let (mut low, mut high) = (simd.no_sums(), simd.no_sums());
            for (block, weights) in inputs.iter().zip(&mut hidden) {
                for (pair, weights) in block.0.as_chunks().0.iter().zip(weights) {
                    let pair = simd.pairs(pair);
                    low = simd.add_products(low, pair, simd.load(&weights[0].0));
                    high = simd.add_products(high, pair, simd.load(&weights[1].0));
                }
            }
            let level = simd.narrow::<WEIGHT_BITS>(low, high);
            *activation = simd.store(simd.min(simd.max(level, simd.words(0)), simd.words(MAX_ACTIVATION)));
        }
    }

    /// Back-propagation: each active unit shares the blame in proportion to its weight in the sum.
    #[inline(always)]
    fn teach_hidden<S: Simd>(&mut self, simd: S, step: i16) {
        let inputs = self.design.input_blocks;
        let mut hidden = self.hidden.iter_mut();
        for unit in inputs..inputs + self.design.hidden_blocks {
            let is_active = simd.min(simd.load(&self.values[unit].0), simd.words(1));
            let blame =
                simd.multiply(simd.scale(simd.load(&self.weights[unit].0), simd.words(step)), is_active);
            let [low, high] = simd.double(blame);
            for (block, weights) in self.values[..inputs].iter().zip(&mut hidden) {
                for (pair, weights) in block.0.as_chunks().0.iter().zip(weights) {
                    let pair = simd.pairs(pair);
                    weights[0] = simd.store(simd.add(simd.load(&weights[0].0), simd.scale(low, pair)));
                    weights[1] = simd.store(simd.add(simd.load(&weights[1].0), simd.scale(high, pair)));
                }
            }
        }
    }
}

#[cfg(feature = "analysis")]
impl Network {
    /// The weight that an input or hidden unit had for the last question.
    pub(super) fn weight(&self, input: usize) -> f64 {
        f64::from(self.weights[input / LANES].0[input % LANES]) / f64::from(1 << WEIGHT_BITS)
    }

    /// What it added to the logit.
    pub(super) fn pull(&self, input: usize) -> f64 {
        self.weight(input) * f64::from(self.values[input / LANES].0[input % LANES])
            / f64::from(super::logistic::ONE)
    }
}
