//! Gives each of sixteen options a logit from its inputs. All options share one small network, a lane each.
//!
//! The hidden units are rectified, and come in groups of four that see the inputs and all earlier groups. Their weights
//! are trained once and fixed. The output's weights go on learning. An input of 1.0 is 32, and is kept as 4096.

use bytemuck::Zeroable;

use super::canvas::part;
use super::channel::Kind;
use super::mixer::rate_after;
use super::tier::Tier;
use crate::simd::{Block, LANES, Simd};

/// Inputs and hidden units together.
const MAX_VALUES: usize = 80;
const MAX_UNITS: usize = 32;
const GROUP: usize = 4;
const KINDS: usize = 3;
/// The sets of weights for each kind of choice. Three selectors share them, from these first sets on.
const SETS: usize = 192;
const FIRST_SETS: [usize; 3] = [0, 32, 64];
const RATE: [u32; 3] = [6, 16, 16000];
/// Until this many choices are made, it learns from every one.
const WARM: u32 = 8000;
/// Selected weights lose 2^-13 of themselves at each update, so that none drifts out of range.
const DECAY_BITS: u32 = 13;
/// In 512ths.
const MAX_ACTIVATION: i16 = 4095;

#[derive(Clone, Copy, Zeroable)]
#[repr(C)]
pub(super) struct Network {
    /// Inputs that are the same for all options. They only shift the hidden units.
    pub(super) scalars: Block,
    count: usize,
    units: usize,
    choices: u32,
    sets: [usize; 4],
    values: [Block; MAX_VALUES],
    /// In 4096ths. Each unit's weights for the scalars, then for the values before its group.
    hidden: [[i16; LANES + MAX_VALUES]; MAX_UNITS],
    /// In 8192nds, with 8 more bits. A trained set for each kind of choice, to which three selected sets are added.
    weights: [[i32; MAX_VALUES]; KINDS + KINDS * SETS],
}

impl Network {
    /// `trained` holds signed bytes: the output's sets in 32nds, then each unit's weights in 16ths.
    pub(super) fn start(&mut self, tier: &Tier, trained: &[u8]) {
        self.units = tier.hidden_units.into();
        let mut trained = trained.iter().map(|&byte| i16::from(byte) << 8);
        for set in &mut self.weights[..KINDS] {
            for weight in set.iter_mut().take(tier.inputs() + self.units) {
                *weight = i32::from(trained.next().unwrap_or(0)) << 8;
            }
        }
        for (unit, row) in self.hidden.iter_mut().enumerate().take(self.units) {
            for weight in row.iter_mut().take(LANES + tier.inputs() + unit / GROUP * GROUP) {
                *weight = trained.next().unwrap_or(0);
            }
        }
    }

    /// Adds an input.
    #[inline(always)]
    pub(super) fn add<S: Simd>(&mut self, simd: S, input: S::Bytes) {
        self.values[self.count % MAX_VALUES] = simd.store(simd.multiply(simd.widen(input), simd.words(128)));
        self.count += 1;
    }

    #[inline(always)]
    pub(super) fn logits<S: Simd>(&mut self, simd: S, kind: Kind, selectors: [usize; 3]) -> S::Words {
        let (scalars, zero) = (simd.load(&self.scalars.0), simd.words(0));
        for rows in self.hidden.as_chunks::<GROUP>().0.iter().take(self.units / GROUP) {
            let count = self.count.min(MAX_VALUES - GROUP);
            let (mut a, mut b, mut c, mut d) = (zero, zero, zero, zero);
            for at in 0..count {
                let value = simd.load(&self.values[at].0);
                a = simd.add(a, simd.scale(value, simd.words(rows[0][LANES + at])));
                b = simd.add(b, simd.scale(value, simd.words(rows[1][LANES + at])));
                c = simd.add(c, simd.scale(value, simd.words(rows[2][LANES + at])));
                d = simd.add(d, simd.scale(value, simd.words(rows[3][LANES + at])));
            }
            let units = &mut self.values[count..count + GROUP];
            (units[0], units[1], units[2], units[3]) =
                (simd.store(a), simd.store(b), simd.store(c), simd.store(d));
            for (unit, row) in units.iter_mut().zip(rows) {
                let bias =
                    simd.total(simd.add_products(simd.no_sums(), scalars, simd.load(part(row, 0)))) >> 8;
                let level = simd.max(simd.add(simd.load(&unit.0), simd.words(bias as i16)), zero);
                *unit = simd.store(simd.multiply(simd.min(level, simd.words(MAX_ACTIVATION)), simd.words(8)));
            }
            self.count += GROUP;
        }
        let set = |at: usize| KINDS + kind as usize * SETS + FIRST_SETS[at] + selectors[at];
        self.sets = [kind as usize, set(0), set(1), set(2)];
        let [a, b, c, d] = self.weights.get_disjoint_mut(self.sets).expect("each selector has its own sets");
        let mut logits = zero;
        for at in 0..self.count.min(MAX_VALUES) {
            let weight = a[at].wrapping_add(b[at]).wrapping_add(c[at]).wrapping_add(d[at]) >> 8;
            // An odd weight is never −32768.
            logits =
                simd.add(logits, simd.scale(simd.load(&self.values[at].0), simd.words(weight as i16 | 1)));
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
        let mut changes = [0; MAX_VALUES];
        for (change, value) in changes[..count].iter_mut().zip(&self.values) {
            *change =
                (simd.total(simd.add_products(simd.no_sums(), errors, simd.load(&value.0))) >> 16) * rate;
        }
        for set in self.sets {
            let is_selected = i32::from(set >= KINDS);
            for (weight, change) in self.weights[set].iter_mut().zip(&changes[..count]) {
                *weight = weight.wrapping_add(change - (*weight >> DECAY_BITS) * is_selected);
            }
        }
    }
}
