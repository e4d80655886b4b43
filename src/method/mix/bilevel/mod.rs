//! The model for images of two colours. It asks one question: is the pixel like the one to its left?
//!
//! Every neighbour is seen as like or unlike that pixel, so ink and paper share what is learned in training.

mod contexts;
mod diffusion;
#[cfg(feature = "analysis")]
mod explain;
mod glance;
mod period;
mod ponder;
mod screen;
mod tier;

use std::ops::Range;

use super::answers::AnswerTable;
use super::matches::{Matches, SOFT_COSTS};
use super::network::Network;
use super::scan::{Job, PixelModel, Scene, Site};
use super::shortcut::Shortcut;
use crate::Result;
use crate::entropy::Coder;
use crate::simd::{Simd, Task};
use diffusion::Diffusion;
use glance::Glance;
use ponder::Glimpse;
use screen::Screen;
use tier::{LEARNING, TIERS, Tier};

const GLANCED_GUIDES: usize = 8;

pub(super) struct Bilevel<'a, C> {
    pub(super) job: Job<'a, C>,
    pub(super) effort: usize,
}

struct Model {
    tier: &'static Tier,
    screen: Screen,
    diffusion: Option<Diffusion>,
    glance: Glance,
    answers: AnswerTable,
    network: Network,
}

impl<C: Coder> Task for Bilevel<'_, C> {
    type Output = Result<()>;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> Result<()> {
        let (mut job, tier) = (self.job, &TIERS[self.effort]);
        let (busy_bits, canvas, width) = (job.code_busy_bits(), job.canvas()?, job.width());
        let screen = Screen::code(job.coder, job.symbols, width);
        let may_be_diffused = tier.contexts > 0 && screen.period == 1 && job.symbols.len() >> busy_bits < 8;
        let mut model = Model {
            tier,
            diffusion: may_be_diffused.then(|| Diffusion::new(canvas.stride)),
            glance: Glance::new(),
            answers: AnswerTable::new(tier.table_bits.min(busy_bits + 5)),
            network: Network::new(&tier.design, LEARNING, ponder::situations(screen.period)),
            screen,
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
    #[inline(always)]
    fn skip(&mut self, places: Range<usize>, rank: u8) {
        if let Some(diffusion) = &mut self.diffusion {
            diffusion.skip(places, rank);
        }
    }

    #[cfg_attr(target_arch = "x86_64", inline(always))]
    fn code(&mut self, simd: S, coder: &mut C, scene: &mut Scene, site: &Site, known: u8) -> u8 {
        let &Site { place, ref window, .. } = site;
        if let Some(refused) = site.refused {
            PixelModel::<S, C>::skip(self, place..place + 1, 1 - refused);
            return 1 - refused;
        }
        let left = (window[0] >> 56) as u8;
        let near = simd.mask_bits(alike(simd, left, window[0], window[1]))
            | simd.mask_bits(alike(simd, left, window[2], window[3])) << 16;
        let phase = self.screen.phase(site);
        let glanced_guides = if self.screen.period > 1 { GLANCED_GUIDES } else { 0 };
        let guides = self.screen.guide_bits(&scene.canvas, place, phase, left, 0..glanced_guides);
        let opinion = self.glance.look(left, near, (glanced_guides > 0).then_some((guides, phase)));
        let diffusion = self.diffusion.as_mut().map_or(0, |diffusion| diffusion.predict(place));

        let is_mixed = opinion.logit.abs() < self.tier.glance_logit;
        let (is_like_left, _chance) = if is_mixed {
            let guides = guides
                | self.screen.guide_bits(&scene.canvas, place, phase, left, glanced_guides..screen::GUIDES);
            let diffusion = if left == 1 { diffusion } else { -diffusion };
            self.ponder(
                simd,
                coder,
                scene,
                site,
                &Glimpse { left, guides, phase, logit: opinion.logit, diffusion },
                known == left,
            )
        } else {
            (coder.bit(known == left, opinion.chance), opinion.chance)
        };
        #[cfg(feature = "analysis")]
        coder.explain(|| self.explain(left, is_mixed).answered(is_like_left, _chance));

        self.glance.learn(&opinion, is_like_left);
        let rank = left ^ u8::from(!is_like_left);
        if let Some(diffusion) = &mut self.diffusion {
            diffusion.learn(place, rank);
        }
        rank
    }
}
