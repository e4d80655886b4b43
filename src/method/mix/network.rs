//! The mixer: weighs all the predictions for one binary decision, and learns from the outcome.
//!
//! ```text
//! inputs ──┬────────────────────┬─► weighted sum ─► logit
//!          └─► hidden units ────┘
//! ```
//!
//! The sum's weights are four weight sets added together: a shared one, and three that the model selects.
//! The shared set and the hidden units (rectified linear) start from training, the other sets from zero.
//! All follow the gradient of the code length.

use bytemuck::{Zeroable, zeroed_vec};

use super::context::GOLDEN_RATIO;
use crate::entropy::logistic::squash;
use crate::entropy::{CERTAIN, Coder};
use crate::simd::{Block, LANES, Simd, fraction};

/// A weight of 1.0 is 2^13.
const WEIGHT_BITS: i32 = 13;
/// A trained weight of 1.0 is 2^4 for hidden units and 2^6 for the sum.
const TRAINED_BITS: [i32; 2] = [4, 6];
/// Just under 16.0.
const MAX_ACTIVATION: i16 = 4095;
const MAX_BLOCKS: usize = 10;
/// Takes an error from the range coder's units to 32768ths.
const ERROR_SHIFT: u32 = 9;
/// The sum's rate starts at twice its final value, and is halfway down after this many updates.
const WARM_UPDATES: u32 = 4096;

/// A trained network.
pub(super) struct Design {
    #[cfg(feature = "tuning")]
    pub(super) name: &'static str,
    /// Blocks of sixteen inputs.
    pub(super) input_blocks: usize,
    /// Whether there is a block of hidden units.
    pub(super) has_hidden: bool,
    /// A bit for each eight inputs that are always 0, and can be passed over.
    pub(super) idle_halves: u32,
    /// Signed bytes: for each pair of inputs, both weights of each hidden unit; then the sum's.
    pub(super) trained: &'static [u8],
}

impl Design {
    pub(super) const NONE: Self = Self {
        #[cfg(feature = "tuning")]
        name: "",
        input_blocks: 0,
        has_hidden: false,
        idle_halves: 0,
        trained: &[],
    };
}

/// How quickly a network adapts to the image.
#[derive(Clone, Copy)]
pub(super) struct Learning {
    /// In 256ths of the error.
    pub(super) sum_rate: i32,
    /// In 1024ths.
    pub(super) hidden_rate: i32,
    /// The least error that brings an update, in 32768ths: for the sum, and for the hidden units.
    pub(super) least_errors: [i32; 2],
}

type Blocks = [Block; MAX_BLOCKS];

#[derive(Clone)]
pub(super) struct Network {
    design: &'static Design,
    learning: Learning,
    /// The inputs, which the model fills in, and after them the hidden units' activations.
    pub(super) values: Blocks,
    /// The sum of the selected sets.
    weights: Blocks,
    /// For each four pairs of inputs.
    hidden: Vec<[[Block; 2]; 4]>,
    /// The shared set comes first.
    sets: Vec<Blocks>,
    updates: u32,
    saved_errors: [i32; 2],
}

impl Network {
    /// `weight_sets` is the number to select from.
    #[cfg_attr(target_arch = "wasm32", inline(never))]
    pub(super) fn new(design: &'static Design, learning: Learning, weight_sets: usize) -> Box<Self> {
        let mut network = Box::new(Self {
            design,
            learning,
            values: Zeroable::zeroed(),
            weights: Zeroable::zeroed(),
            hidden: zeroed_vec(2 * design.input_blocks * usize::from(design.has_hidden)),
            sets: zeroed_vec(1 + weight_sets),
            updates: 0,
            saved_errors: [0; 2],
        });
        let trained = design.trained;
        #[cfg(feature = "tuning")]
        let trained = if super::tuning::is_untrained() { &[] } else { trained };
        let (hidden, shared) = (network.hidden.as_flattened_mut().as_flattened_mut(), &mut network.sets[0]);
        for (at, &byte) in trained.iter().enumerate() {
            let (block, bits) = match (at / LANES).checked_sub(hidden.len()) {
                None => (&mut hidden[at / LANES], TRAINED_BITS[0]),
                Some(block) => (&mut shared[block], TRAINED_BITS[1]),
            };
            block.0[at % LANES] = i16::from(byte as i8) << (WEIGHT_BITS - bits);
        }
        network
    }

    #[inline(always)]
    pub(super) fn width(&self) -> usize {
        (self.design.input_blocks + usize::from(self.design.has_hidden)).min(MAX_BLOCKS)
    }

    /// Codes the answer with the inputs in `values`. Returns it, and the chance that yes was given.
    #[cfg_attr(not(target_arch = "wasm32"), inline(always))]
    #[cfg_attr(target_arch = "wasm32", inline(never))]
    pub(super) fn code<S: Simd>(
        &mut self,
        simd: S,
        coder: &mut impl Coder,
        answer: bool,
        selectors: [usize; 3],
    ) -> (bool, u32) {
        if self.design.has_hidden {
            self.activate(simd);
        }
        let (width, sets) = (self.width(), [0, 1 + selectors[0], 1 + selectors[1], 1 + selectors[2]]);
        let [a, b, c, d] = [&self.sets[0], &self.sets[sets[1]], &self.sets[sets[2]], &self.sets[sets[3]]];
        let mut sums = simd.no_sums();
        for block in 0..width {
            let first = simd.add(simd.load(&a[block].0), simd.load(&b[block].0));
            let weights = simd.add(first, simd.add(simd.load(&c[block].0), simd.load(&d[block].0)));
            self.weights[block] = simd.store(weights);
            sums = simd.add_products(sums, weights, simd.load(&self.values[block].0));
        }
        let chance = squash(simd.total(sums) >> WEIGHT_BITS);
        let answer = coder.bit(answer, chance);
        #[cfg(feature = "tuning")]
        super::tuning::record(self.design, &self.values, answer, chance);

        let error = (i32::from(answer) * CERTAIN as i32 - chance as i32) >> ERROR_SHIFT;
        if let Some(error) = self.error_due(0, error) {
            self.update_sets(simd, sets, error);
        }
        if self.design.has_hidden
            && let Some(error) = self.error_due(1, error)
        {
            self.update_hidden(simd, to_step((error * self.learning.hidden_rate) >> 10));
        }
        (answer, chance)
    }

    /// Small errors are saved up for one update, which takes less time and rounds better.
    #[inline(always)]
    fn error_due(&mut self, layer: usize, error: i32) -> Option<i32> {
        let (saved, least) = (&mut self.saved_errors[layer], self.learning.least_errors[layer]);
        *saved += error.abs().min(least);
        if *saved < least {
            return None;
        }
        *saved -= least;
        Some(error.abs().max(least) * error.signum())
    }

    #[inline(always)]
    fn update_sets<S: Simd>(&mut self, simd: S, sets: [usize; 4], error: i32) {
        self.updates = (self.updates + 1).min(1 << 30);
        let final_rate = self.learning.sum_rate;
        let rate = final_rate + (final_rate as u32 * WARM_UPDATES / (WARM_UPDATES + self.updates)) as i32;
        let step = simd.words(to_step((error * rate) >> 8));
        // Most changes are under one unit, so they are made 16 times too large and rounded with a dither.
        let dither = simd.words((self.updates.wrapping_mul((GOLDEN_RATIO >> 32) as u32) >> 28) as i16 - 8);
        let (width, all) = (self.width(), self.sets.as_mut_slice());
        for (block, values) in self.values[..width].iter().enumerate() {
            let change = simd.add(simd.scale(simd.load(&values.0), step), dither);
            let change = simd.scale(change, simd.words(fraction(1, 16)));
            unroll!(set in [0, 1, 2, 3] {
                let weights = &mut all[sets[set]][block];
                *weights = simd.store(simd.add(simd.load(&weights.0), change));
            });
        }
    }

    #[inline(always)]
    fn activate<S: Simd>(&mut self, simd: S) {
        let (mut low, mut high, mut idle) = (simd.no_sums(), simd.no_sums(), self.design.idle_halves);
        for (pairs, weights) in in_pairs(&self.values).iter().zip(&self.hidden) {
            if idle & 1 == 0 {
                unroll!(at in [0, 1, 2, 3] {
                    let pair = simd.pairs(&pairs[at]);
                    low = simd.add_products(low, pair, simd.load(&weights[at][0].0));
                    high = simd.add_products(high, pair, simd.load(&weights[at][1].0));
                });
            }
            idle >>= 1;
        }
        let level = simd.narrow::<WEIGHT_BITS>(low, high);
        self.values[self.design.input_blocks] =
            simd.store(simd.min(simd.max(level, simd.words(0)), simd.words(MAX_ACTIVATION)));
    }

    /// Back-propagation: each active unit takes a share of the error in proportion to its weight in the sum.
    #[inline(always)]
    fn update_hidden<S: Simd>(&mut self, simd: S, step: i16) {
        let units = self.design.input_blocks;
        let is_active = simd.min(simd.load(&self.values[units].0), simd.words(1));
        let shares = simd.scale(simd.load(&self.weights[units].0), simd.words(step));
        let [low, high] = simd.double(simd.multiply(shares, is_active));
        for (pairs, weights) in in_pairs(&self.values).iter().zip(&mut self.hidden) {
            unroll!(at in [0, 1, 2, 3] {
                let (pair, [first, second]) = (simd.pairs(&pairs[at]), &mut weights[at]);
                *first = simd.store(simd.add(simd.load(&first.0), simd.scale(low, pair)));
                *second = simd.store(simd.add(simd.load(&second.0), simd.scale(high, pair)));
            });
        }
    }
}

#[inline(always)]
fn in_pairs(values: &Blocks) -> &[[[i16; 2]; 4]; 2 * MAX_BLOCKS] {
    bytemuck::cast_ref(values)
}

/// A factor for [`Simd::scale`], which may not be −32768.
#[inline(always)]
fn to_step(step: i32) -> i16 {
    step.clamp(-32767, 32767) as i16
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
            / f64::from(crate::entropy::logistic::ONE)
    }
}
