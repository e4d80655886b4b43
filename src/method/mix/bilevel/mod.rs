//! The model for images of two colours. It asks one question: is the pixel like the one to its left?
//!
//! Every neighbour is seen as like or unlike that pixel, so ink and paper share what is learned in training.

mod contexts;
mod diffusion;
#[cfg(feature = "analysis")]
mod explain;
mod full_mix;
mod gate;
mod halftone;
mod period;
mod tier;

use std::ops::Range;

use super::bit_counts::BitCounts;
use super::canvas::left;
use super::matches::{Matches, SOFT_COSTS};
use super::network::Network;
use super::plan::code_busy_bits;
use super::scan::{Job, PixelModel, Scene, Site};
use super::shortcut::Shortcut;
use crate::Result;
use crate::entropy::Coder;
use crate::simd::{Simd, Task};
use diffusion::Diffusion;
use full_mix::EarlyFeatures;
use gate::Gate;
use halftone::Halftone;
use tier::{LEARNING, TIERS, Tier};

/// Up to its cap, the table of counts has 2^5 cells for each busy pixel.
const SPARE_BITS: u32 = 5;
/// Error diffusion is followed only where more than about one pixel in this many is busy.
const DIFFUSED_SPARSENESS: usize = 8;

pub(super) struct Bilevel<'a, C> {
    pub(super) job: Job<'a, C>,
    pub(super) effort: usize,
}

#[derive(Clone)]
struct Model {
    tier: &'static Tier,
    halftone: Halftone,
    diffusion: Option<Diffusion>,
    gate: Gate,
    bit_counts: BitCounts,
    network: Box<Network>,
}

impl<C: Coder> Task for Bilevel<'_, C> {
    type Output = Result<()>;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> Result<()> {
        let (job, tier) = (self.job, &TIERS[self.effort]);
        let (busy_bits, canvas, width) =
            (code_busy_bits(job.coder, job.symbols, job.width()), job.canvas()?, job.width());
        let halftone = Halftone::code(job.coder, job.symbols, width, canvas.stride);
        let may_be_diffused =
            tier.contexts > 0 && halftone.period == 1 && job.symbols.len() >> busy_bits < DIFFUSED_SPARSENESS;
        let mut model = Model {
            tier,
            diffusion: may_be_diffused.then(|| Diffusion::new(canvas.stride)),
            gate: Gate::new(),
            bit_counts: BitCounts::new(tier.table_bits.min(busy_bits + SPARE_BITS)),
            network: Network::new(&tier.design, LEARNING, full_mix::weight_sets(halftone.period)),
            halftone,
        };
        let matches = Matches::new(canvas.stride, tier.search, &SOFT_COSTS, busy_bits);
        let shortcut = Shortcut::new(2, tier.shortcut_odds, None);
        job.scan(simd, Scene { canvas, matches, symbols: vec![0, 1] }, shortcut, &mut model)
    }
}

/// Marks the pixels of two rows of eight that have this rank.
#[inline(always)]
fn alike<S: Simd>(simd: S, rank: u8, first: u64, second: u64) -> S::Bytes {
    simd.equal(simd.join_bytes(first, second), simd.bytes(rank))
}

impl<S: Simd, C: Coder> PixelModel<S, C> for Model {
    fn notes_skips(&self) -> bool {
        self.diffusion.is_some()
    }

    #[inline(always)]
    fn skip(&mut self, places: Range<usize>, rank: u8) {
        if let Some(diffusion) = &mut self.diffusion {
            diffusion.skip(places, rank);
        }
    }

    #[cfg_attr(not(target_arch = "wasm32"), inline(always))]
    fn code(&mut self, simd: S, coder: &mut C, scene: &mut Scene, site: &Site, known: u8) -> u8 {
        let &Site { place, ref window, .. } = site;
        if let Some(refused) = site.refused {
            PixelModel::<S, C>::skip(self, place..place + 1, 1 - refused);
            return 1 - refused;
        }
        let left = left(window);
        let near = simd.mask_bits(alike(simd, left, window[0], window[1]))
            | simd.mask_bits(alike(simd, left, window[2], window[3])) << 16;
        let phase = self.halftone.phase(site);
        let is_screened = self.halftone.period > 1;
        let taps = if is_screened { self.halftone.tap_bits(&scene.canvas, place, phase, left, 0) } else { 0 };
        let prediction = self.gate.predict(left, near, is_screened.then_some((taps, phase)));
        let diffusion = self.diffusion.as_mut().map_or(0, |diffusion| diffusion.predict(place));

        let is_mixed = prediction.logit.abs() < self.tier.gate_logit;
        let (is_like_left, _chance) = if is_mixed {
            let mut taps = taps;
            for group in usize::from(is_screened)..halftone::TAP_GROUPS {
                taps |= self.halftone.tap_bits(&scene.canvas, place, phase, left, group);
            }
            let diffusion = if left == 1 { diffusion } else { -diffusion };
            self.full_mix(
                simd,
                coder,
                scene,
                site,
                &EarlyFeatures { left, taps, phase, logit: prediction.logit, diffusion },
                known == left,
            )
        } else {
            (coder.bit(known == left, prediction.chance), prediction.chance)
        };
        #[cfg(feature = "analysis")]
        coder.explain(|| self.explain(left, is_mixed).answered(is_like_left, _chance));

        self.gate.learn(&prediction, is_like_left);
        let rank = left ^ u8::from(!is_like_left);
        if let Some(diffusion) = &mut self.diffusion {
            diffusion.learn(place, rank);
        }
        rank
    }
}
