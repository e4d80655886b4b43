//! The quick odds of a choice. Its logits are the sum of a bell around the prediction, three rows that contexts have
//! learnt, and boosts for four hinted values.

use bytemuck::Zeroable;

use super::canvas::{part, part_mut};
use super::channel::{Kind, Options};
use super::contexts::SCRAMBLE;
use super::mixer::rate_after;
use super::model::Scan;
use super::softmax::{Odds, in_lane};
use crate::entropy::Coder;
use crate::entropy::logistic::ln;
use crate::simd::{Block, LANES, Simd};

const HINTS: usize = 4;
/// For each hint, channel, class of 64, and kind of choice.
const BOOSTS: usize = HINTS * 4 * 64 * 4;
const MAX_ROW_BITS: u32 = 14;
const RATE: [u32; 3] = [50, 240, 8000];

/// Spreads come in this many sizes, half an octave apart.
const SIZES: usize = 16;
const LEAST_SPREAD: u32 = 7;
/// A bell has a logit for each value from 256 below the prediction. Then, for four places of the prediction within
/// its group, it has one for each group from 16 below.
const GROUP_BELLS: usize = 512;
const BELL: usize = GROUP_BELLS + 4 * 32;

#[derive(Clone, Copy, Zeroable)]
#[repr(C)]
pub(super) struct Quick {
    /// Each hint's value, and where its boosts start.
    pub(super) hints: [(u8, u16); HINTS],
    pub(super) contexts: [u32; 3],
    /// One less than the rows in use.
    mask: u32,
    updates: u32,
    rate: u32,
    /// The last change of each lane. Lanes past the sixteenth take the hints that are no option.
    changes: [i16; 2 * LANES],
    boosts: [i16; BOOSTS],
    bells: [i16; BELL * SIZES],
    rows: [Block; 1 << MAX_ROW_BITS],
}

#[inline(always)]
pub(super) fn hint(number: u32, channel: usize, value: u8, class: u32) -> (u8, u16) {
    (value, (((number * 4 + channel as u32) * 64 + class) * 4) as u16)
}

/// Its low seven bits are left to the channel and to the choice's stage.
#[inline(always)]
pub(super) fn context(row: u32, channel: usize, value: u32) -> u32 {
    (value * 4 + row) * 128 + channel as u32
}

impl Options {
    /// Where their logits start in the bells.
    #[inline(always)]
    pub(super) fn bell(self, size: u32, centre: u8) -> usize {
        let (first, centre) = (size as usize * BELL, usize::from(centre));
        match self.kind {
            Kind::Group => first + GROUP_BELLS + centre / 4 % 4 * 32 + 16 - centre / 16,
            _ => first + 256 + usize::from(self.start) - centre,
        }
    }
}

impl Quick {
    pub(super) fn start(&mut self, rows: usize) {
        self.mask = rows as u32 - 1;
        // In 256ths of a value.
        let mut spread = LEAST_SPREAD * 16;
        for bell in self.bells.as_chunks_mut::<BELL>().0 {
            for (at, logit) in bell.iter_mut().enumerate() {
                let gap = match at.checked_sub(GROUP_BELLS) {
                    None => at.abs_diff(256),
                    Some(at) => (at % 32 * 16 + 6).abs_diff(256 + at / 32 * 4).saturating_sub(3),
                };
                // The odds fall as the distance to the power of 1.5, outside a core of 0.7 spreads.
                let distance = gap as u32 * 4096 / spread;
                *logit = (-3 * ln(128 + distance * distance)) as i16;
            }
            spread = spread * 181 / 128;
        }
    }
}

impl Scan<'_> {
    /// Codes a choice and returns its lane. Each `stage`, below 32, has rows of its own.
    #[cfg_attr(target_arch = "x86_64", inline(always))]
    #[cfg_attr(target_arch = "wasm32", inline(never))]
    pub(super) fn choose<S: Simd>(
        &mut self,
        simd: S,
        coder: &mut impl Coder,
        options: Options,
        bell: usize,
        stage: u32,
    ) -> usize {
        let quick = &mut self.state.quick;
        let (mut rows, mut hints) = ([0; 3], [(0, 0); HINTS]);
        let mut logits = simd.load(part(&quick.bells, bell));
        unroll!(at in [0, 1, 2] {
            let hash = (quick.contexts[at] + stage * 4).wrapping_mul(SCRAMBLE[0]);
            rows[at] = (hash >> (32 - MAX_ROW_BITS) & quick.mask) as usize;
            logits = simd.add(logits, simd.load(&quick.rows[rows[at]].0));
        });
        unroll!(at in [0, 1, 2, 3] {
            let (value, boosts) = quick.hints[at];
            hints[at] = (options.lane_of(value), (usize::from(boosts) + options.kind as usize) % BOOSTS);
            logits = simd.add(logits, in_lane(simd, hints[at].0, quick.boosts[hints[at].1]));
        });
        if quick.updates.is_multiple_of(256) {
            quick.rate = rate_after(quick.updates, RATE);
        }
        quick.updates = quick.updates.wrapping_add(1);

        let odds = Odds::of(simd, logits);
        let lane = if self.state.tier.has_network() {
            let logits = simd.store(logits);
            apart!(simd, self.refine(simd, coder, options, &logits))
        } else {
            self.take(simd, coder, options, odds)
        };

        let quick = &mut self.state.quick;
        let change = odds.errors(simd, lane, quick.rate);
        unroll!(at in [0, 1, 2] {
            let row = &mut quick.rows[rows[at]];
            *row = simd.store(simd.add(simd.load(&row.0), change));
        });
        *part_mut(&mut quick.changes, 0) = simd.store(change).0;
        unroll!(at in [0, 1, 2, 3] {
            let (lane, boost) = hints[at];
            quick.boosts[boost] = quick.boosts[boost].wrapping_add(quick.changes[lane % (2 * LANES)]);
        });
        lane
    }

    /// Codes which option it is, at these odds.
    #[inline(always)]
    pub(super) fn take<S: Simd>(
        &self,
        simd: S,
        coder: &mut impl Coder,
        options: Options,
        odds: Odds<S>,
    ) -> usize {
        let lane = odds.choose(simd, coder, options.lane_of(self.state.channel.truth));
        #[cfg(feature = "analysis")]
        {
            let shares = simd.store(odds.shares);
            coder.explain(|| self.explain_choice(options, &shares, lane));
        }
        lane
    }
}
