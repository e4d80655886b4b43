//! The model for images of two colours. It asks one question: is the pixel like the one to its left?

mod contexts;
mod diffusion;
#[cfg(feature = "analysis")]
mod explain;
mod glance;
mod ponder;
mod screen;

use super::answers::{AnswerCells, AnswerTable};
use super::context::hash_masked;
use super::evidence::{difference, from_counts};
use super::k;
use super::logistic::{ONE, ln, stretch};
use super::matches::{Matches, Search, mismatch_costs};
use super::network::{Design, Learning, Network};
use super::scan::{Job, PixelModel, Scene, Site};
use super::simd::{Block, LANES, Simd, Task};
use crate::Result;
use crate::entropy::Coder;
use contexts::{CONTEXTS, MATCH_KEYS};
use diffusion::Diffusion;
use glance::Glance;
use ponder::Clues;
use screen::Screen;

const GLANCED_GUIDES: usize = 8;

/// How much of the model an effort uses.
struct Tier {
    contexts: usize,
    /// The most cells in the table of answers, as a power of two.
    table_bits: u32,
    search: Search,
    shortcut_odds: u32,
    glance_logit: i32,
    design: Design,
}

static TIERS: [Tier; 3] = [
    Tier {
        contexts: 4,
        table_bits: 0,
        search: Search::NONE,
        shortcut_odds: 32,
        glance_logit: 0,
        design: design!("bilevel-fast", 0, 0),
    },
    Tier {
        contexts: 12,
        table_bits: 18,
        search: Search { rows: 10, keys: 1, ways: 1, table_bits: 16 },
        shortcut_odds: 512,
        glance_logit: 1300,
        design: design!("bilevel-balanced", 7, 1),
    },
    Tier {
        contexts: 16,
        table_bits: 22,
        search: Search { rows: 12, keys: 3, ways: 4, table_bits: 20 },
        shortcut_odds: 4096,
        glance_logit: 2400,
        design: design!("bilevel-max", 11, 2),
    },
];

pub(super) struct Bilevel<'a, C> {
    pub(super) job: Job<'a, C>,
    pub(super) effort: usize,
}

struct Model {
    tier: &'static Tier,
    screen: Screen,
    diffusion: Option<Diffusion>,
    glance: Glance,
    glance_logit: i32,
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
        let is_diffused = self.effort > 0 && screen.period == 1 && job.symbols.len() >> busy_bits < 8;
        let learning =
            Learning { sum_rate: k(0, 120), hidden_rate: k(1, 600), least_errors: [k(2, 8000), k(9, 16000)] };
        let mut model = Model {
            tier,
            diffusion: is_diffused.then(|| Diffusion::new(canvas.stride)),
            glance: Glance::new(),
            glance_logit: k(6, tier.glance_logit),
            answers: AnswerTable::new((k(31, tier.table_bits as i32) as u32).min(busy_bits + 5)),
            network: Network::new(&tier.design, learning, 64 + 64 + screen.guides.len()),
            screen,
        };
        let matches =
            Matches::new(canvas.stride, tier.search, mismatch_costs(k(60, 60), k(61, 10)), busy_bits);
        job.scan(
            simd,
            Scene { canvas, matches, symbols: vec![0, 1] },
            &mut model,
            k(5, tier.shortcut_odds as i32) as u32,
        )
    }
}

impl<S: Simd, C: Coder> PixelModel<S, C> for Model {
    #[inline(always)]
    fn skip(&mut self, places: std::ops::Range<usize>, rank: u8) {
        if let Some(diffusion) = &mut self.diffusion {
            places.for_each(|place| diffusion.skip(place, rank));
        }
    }

    #[cfg_attr(target_arch = "x86_64", inline(always))]
    #[cfg_attr(target_arch = "wasm32", inline(never))]
    fn code(&mut self, simd: S, coder: &mut C, scene: &mut Scene, site: &Site, known: u8) -> u8 {
        let &Site { x, y, place, window, guess, was_refused } = site;
        if was_refused {
            PixelModel::<S, C>::skip(self, place..place + 1, 1 - guess.rank);
            return 1 - guess.rank;
        }
        let left = (window[0] >> 56) as u8;
        let like_left = simd.bytes(left);
        let near = simd.mask_bits(simd.equal(simd.join_bytes(window[0], window[1]), like_left))
            | simd.mask_bits(simd.equal(simd.join_bytes(window[2], window[3]), like_left)) << 16;
        let (period, mut phase, mut guides) = (self.screen.period as u32, 0, 0);
        if period > 1 {
            phase = (y as u32 % period * period + x as u32 % period) as usize;
            guides = self.screen.guide_bits(&scene.canvas, place, phase, left, 0..GLANCED_GUIDES);
        }
        let opinion = self.glance.look(left, near, (period > 1).then_some((guides, phase)));
        let diffusion = self.diffusion.as_mut().map_or(0, |diffusion| diffusion.predict(place).0);
        let is_like_left = if opinion.logit.abs() >= self.glance_logit {
            super::count(0);
            let answer = coder.bit(known == left, opinion.chance);
            #[cfg(feature = "analysis")]
            coder.explain(|| self.explain(left, false).answered(answer, opinion.chance));
            answer
        } else {
            let glanced = if period > 1 { GLANCED_GUIDES } else { 0 };
            guides |= self.screen.guide_bits(&scene.canvas, place, phase, left, glanced..LANES);
            let bits = u64::from(guides);
            let spread =
                simd.join_bytes((bits & 255) * 0x0101_0101_0101_0101, (bits >> 8) * 0x0101_0101_0101_0101);
            let lane_bits = simd.join_bytes(0x8040_2010_0804_0201, 0x8040_2010_0804_0201);
            let guides = simd.equal(simd.and(spread, lane_bits), lane_bits);
            self.ponder(
                simd,
                coder,
                scene,
                site,
                known == left,
                Clues { guides, phase, glance: opinion.logit, diffusion },
            )
        };
        self.glance.learn(&opinion, is_like_left);
        let rank = left ^ u8::from(!is_like_left);
        if let Some(diffusion) = &mut self.diffusion {
            diffusion.learn(place, rank);
        }
        rank
    }
}
