//! Gives each of sixteen options a logit from its inputs. All options share one small network, a lane each.
//!
//! The hidden units are rectified, and come in groups of four that see the inputs and all earlier groups. Their weights
//! are trained once and fixed. The output's weights go on learning. An input or a unit of 1.0 is 32.

use bytemuck::Zeroable;

use super::channel::Kind;
use super::mixer::rate_after;
use super::tier::Tier;
use crate::simd::{Block, LANES, Simd};

/// Inputs and hidden units together.
const MAX_VALUES: usize = 128;
const MAX_HIDDEN_WEIGHTS: usize = 4096;
const GROUP: usize = 4;
const KINDS: usize = 3;
/// Each of the two selectors picks one of this many sets of weights.
const SETS: usize = 32;
const RATE: [u32; 3] = [13, 26, 16000];
/// Until this many choices are made, it learns from every one.
const WARM: u32 = 8000;
/// Selected weights lose 2^-13 of themselves at each update, so that none drifts out of range.
const DECAY_BITS: u32 = 13;

#[derive(Clone, Copy, Zeroable)]
#[repr(C)]
pub(super) struct Network {
    /// Inputs that are the same for all options. They only shift the hidden units.
    pub(super) scalars: Block,
    count: usize,
    units: usize,
    choices: u32,
    sets: [usize; 3],
    values: [Block; MAX_VALUES],
    /// In 16ths. For each group, its units' weights for the scalars, then each value's weights for its units.
    hidden: [i16; MAX_HIDDEN_WEIGHTS],
    /// In 32nds, with 16 more bits. A trained set for each kind of choice, to which two selected sets are added.
    weights: [[i32; MAX_VALUES]; KINDS + KINDS * 2 * SETS],
}

impl Network {
    /// `trained` holds signed bytes: the output's sets, then the hidden weights.
    pub(super) fn start(&mut self, tier: &Tier, trained: &[u8]) {
        self.units = tier.hidden_units.into();
        let width = tier.inputs() + self.units;
        for (at, &byte) in trained.iter().enumerate() {
            match at.checked_sub(KINDS * width) {
                None => self.weights[at / width][at % width] = i32::from(byte as i8) << 16,
                Some(at) => self.hidden[at] = (byte as i8).into(),
            }
        }
    }

    /// Adds an input.
    #[inline(always)]
    pub(super) fn add<S: Simd>(&mut self, simd: S, input: S::Bytes) {
        self.values[self.count % MAX_VALUES] = simd.store(simd.widen(input));
        self.count += 1;
    }

    #[inline(always)]
    pub(super) fn logits<S: Simd>(&mut self, simd: S, kind: Kind, selectors: [usize; 2]) -> S::Words {
        let (mut trained, scalars, zero) =
            (self.hidden.as_slice(), simd.load(&self.scalars.0), simd.words(0));
        for _ in 0..self.units / GROUP {
            let count = self.count.min(MAX_VALUES - GROUP);
            let (biases, weights);
            (biases, trained) = trained.split_at(GROUP * LANES);
            (weights, trained) = trained.split_at(GROUP * count);
            let (mut a, mut b, mut c, mut d) = (zero, zero, zero, zero);
            for (value, weights) in self.values[..count].iter().zip(weights.as_chunks::<GROUP>().0) {
                let value = simd.load(&value.0);
                a = simd.add(a, simd.multiply(value, simd.words(weights[0])));
                b = simd.add(b, simd.multiply(value, simd.words(weights[1])));
                c = simd.add(c, simd.multiply(value, simd.words(weights[2])));
                d = simd.add(d, simd.multiply(value, simd.words(weights[3])));
            }
            let units = &mut self.values[count..count + GROUP];
            (units[0], units[1], units[2], units[3]) =
                (simd.store(a), simd.store(b), simd.store(c), simd.store(d));
            for (unit, biases) in units.iter_mut().zip(biases.as_chunks().0) {
                let bias = simd.total(simd.add_products(simd.no_sums(), scalars, simd.load(biases)));
                let level = simd.max(simd.add(simd.load(&unit.0), simd.words((bias + 8) as i16)), zero);
                *unit = simd.store(simd.min(simd.shift_words::<4>(level), simd.words(255)));
            }
            self.count += GROUP;
        }
        let first = KINDS + kind as usize * 2 * SETS;
        self.sets = [kind as usize, first + selectors[0] % SETS, first + SETS + selectors[1] % SETS];
        let [general, one, other] =
            [&self.weights[self.sets[0]], &self.weights[self.sets[1]], &self.weights[self.sets[2]]];
        let mut logits = zero;
        for at in 0..self.count.min(MAX_VALUES) {
            let weight =
                general[at].wrapping_add(one[at]).wrapping_add(other[at]).wrapping_add(1 << 15) >> 16;
            // A larger weight could overflow its product.
            let weight = simd.words(weight.clamp(-127, 127) as i16);
            logits = simd.add(logits, simd.multiply(simd.load(&self.values[at].0), weight));
        }
        logits
    }

    #[cfg(feature = "tuning")]
    pub(super) fn record(&self, lane: usize, chance: f32) {
        let inputs = &self.values[..self.count - self.units];
        super::tuning::record(inputs, &self.scalars, self.units, self.sets[0], lane, chance);
    }

    /// Takes a step down the gradient, if one is due, and makes ready for new inputs.
    #[inline(always)]
    pub(super) fn learn<S: Simd>(&mut self, simd: S, errors: S::Words, was_sure: bool, period: u32) {
        let count = std::mem::take(&mut self.count).min(MAX_VALUES);
        self.choices = self.choices.wrapping_add(1);
        if was_sure || self.choices > WARM && self.choices & (period - 1) != 0 {
            return;
        }
        let rate = rate_after(self.choices, RATE) as i32;
        let [general, one, other] =
            self.weights.get_disjoint_mut(self.sets).expect("the sets are of three groups");
        for at in 0..count {
            let gradient =
                simd.total(simd.add_products(simd.no_sums(), errors, simd.load(&self.values[at].0)));
            let change = (gradient >> 9) * rate;
            general[at] = general[at].wrapping_add(change >> 1);
            one[at] = one[at].wrapping_add(change - (one[at] >> DECAY_BITS));
            other[at] = other[at].wrapping_add(change - (other[at] >> DECAY_BITS));
        }
    }
}
