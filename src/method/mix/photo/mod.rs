//! The photo model: for photographs and textures at `fast` and `balanced`.
//!
//! Yes/no questions take too long where every pixel is a surprise. This model chooses among sixteen
//! at once: first a group of similar colours, then one of the group. Each context holds a logit for
//! every choice, and their sum gives the probabilities by a softmax.

mod contexts;
#[cfg(feature = "analysis")]
mod explain;
mod prior;
mod softmax;

use std::ops::Range;

use super::lms::Lms;
use super::matches::{Matches, SHARP_COSTS, Search};
use super::scan::{Job, PixelModel, Scene, Site};
use super::shortcut::Shortcut;
use super::tree::{Shade, Tree};
use crate::Result;
use crate::entropy::Coder;
use crate::simd::{Block, LANES, Simd, Task};
use contexts::MAX_CONTEXTS;
use prior::Prior;

const SHORTCUT_ODDS: u32 = 32;
const LMS_BLOCKS: usize = 5;
/// The table has four rows for each pixel, up to its cap.
const SPARE_BITS: u32 = 2;
/// The extra learning rate loses 2^−15 of itself at each pixel.
const FADE_SHIFT: u32 = 15;
/// Hashes a context to 15 bits: a prime near 2^32 over the golden ratio.
const MULTIPLIER: u32 = 0x9e37_79b1;
const HASH_BITS: u32 = 15;

/// What an effort uses. All of it is part of the stream.
struct Tier {
    /// The most rows of logits, as a power of two.
    table_bits: u32,
    /// The largest nudge to a logit, in 1024ths, and an extra at the start.
    rate: u32,
    extra_rate: u32,
}

const WITHOUT_LMS: Tier = Tier { table_bits: 14, rate: 110, extra_rate: 200 };
const WITH_LMS: Tier = Tier { table_bits: 15, rate: 42, extra_rate: 40 };

pub(super) struct Photo<'a, C> {
    pub(super) job: Job<'a, C>,
    /// Whether to spend time on a good prediction of the colour.
    pub(super) has_lms: bool,
}

#[derive(Clone)]
struct Model {
    /// Each context's logits, by hash.
    rows: Vec<Block>,
    shades: [Shade; 256],
    colours: usize,
    lms: Option<(Box<Lms>, Prior)>,
    rate: u32,
    /// In 65536ths.
    extra_rate: u32,
}

impl<C: Coder> Task for Photo<'_, C> {
    type Output = Result<()>;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> Result<()> {
        let Self { job, has_lms } = self;
        let (canvas, Tree { symbols, shades, .. }) = (job.canvas()?, Tree::new(job.stripe.colours, LANES));
        let colours = symbols.len();
        let Tier { table_bits, rate, extra_rate } = if has_lms { WITH_LMS } else { WITHOUT_LMS };
        let rows = bytemuck::zeroed_vec(1 << (job.symbols.len().ilog2() + SPARE_BITS).min(table_bits));
        let lms = has_lms.then(|| (Lms::new(LMS_BLOCKS, canvas.stride), Prior::new(&shades[..colours])));
        let matches = Matches::new(canvas.stride, Search::NONE, &SHARP_COSTS, 0);
        let shortcut = Shortcut::new(colours, SHORTCUT_ODDS, None);
        job.scan(
            simd,
            Scene { canvas, matches, symbols },
            shortcut,
            &mut Model { rows, shades, colours, lms, rate, extra_rate: extra_rate << 16 },
        )
    }
}

impl<S: Simd, C: Coder> PixelModel<S, C> for Model {
    fn notes_skips(&self) -> bool {
        self.lms.is_some()
    }

    #[inline(always)]
    fn skip(&mut self, places: Range<usize>, _rank: u8) {
        if let Some((lms, _)) = &mut self.lms {
            lms.skip(places);
        }
    }

    #[cfg_attr(not(target_arch = "wasm32"), inline(always))]
    fn code(&mut self, simd: S, coder: &mut C, _scene: &mut Scene, site: &Site, known: u8) -> u8 {
        let mut contexts = [0; MAX_CONTEXTS];
        let count;
        if let Some((lms, prior)) = &mut self.lms {
            lms.predict(simd, site, &self.shades);
            contexts = contexts::with_lms(site, lms, prior.aim(lms));
            count = if prior.has_hues() { MAX_CONTEXTS } else { contexts::GREY_CONTEXTS };
        } else {
            [contexts[0], contexts[1], contexts[2]] = contexts::without_lms(&site.window, &self.shades);
            count = 3;
        }
        let rate = self.rate + (self.extra_rate >> 16);
        self.extra_rate -= self.extra_rate >> FADE_SHIFT;

        let (mut rank, mut places, last_row) = (0, [0; MAX_CONTEXTS], self.rows.len() - 1);
        for is_second in usize::from(self.colours <= LANES)..2 {
            let (stage, choices, known) = match is_second {
                0 => (0, self.colours.div_ceil(LANES), usize::from(known) / LANES),
                _ => (1 + rank, self.colours - rank * LANES, usize::from(known) % LANES),
            };
            let mut logits = simd.words(0);
            for number in 0..count {
                let salted = contexts[number] << 8 | (stage << 3 | number) as u32;
                places[number] = (salted.wrapping_mul(MULTIPLIER) >> (32 - HASH_BITS)) as usize & last_row;
                logits = simd.add(logits, simd.load(&self.rows[places[number]].0));
            }
            if let Some((lms, prior)) = &mut self.lms {
                logits = prior.lower(simd, logits, lms, stage);
            }
            let choice = softmax::choose(simd, coder, logits, choices, known, rate);
            rank = rank * LANES + choice.lane;
            #[cfg(feature = "analysis")]
            coder.explain(|| {
                let names = if self.lms.is_some() {
                    contexts::NAMES_WITH_LMS.as_slice()
                } else {
                    &contexts::NAMES_WITHOUT_LMS
                };
                let (symbols, logits) = (&_scene.symbols, simd.store(logits));
                let chosen = explain::Chosen {
                    symbols,
                    rank,
                    is_group: is_second == 0,
                    choices,
                    logits,
                    odds: choice._odds,
                };
                chosen.explain(names[..count].iter().zip(places.map(|place| self.rows[place])))
            });
            for &place in &places[..count] {
                self.rows[place] = simd.store(simd.add(simd.load(&self.rows[place].0), choice.nudge));
            }
            if let Some((_, prior)) = &mut self.lms {
                prior.learn(simd, choice.nudge, stage);
            }
        }
        if let Some((lms, _)) = &mut self.lms {
            lms.learn(simd, site.place, &self.shades[rank % 256]);
        }
        rank as u8
    }
}
