//! The quick model for photographs and textures.
//!
//! Yes/no questions take too long where every pixel is a surprise. This model chooses among sixteen
//! at once: first a group of similar colours, then one of the group. Each context holds a logit for
//! every choice, and their sum gives the probabilities.

mod bell;
mod contexts;
#[cfg(feature = "analysis")]
mod explain;
mod softmax;

use std::ops::Range;

use super::blend::Blend;
use super::matches::{Matches, SHARP_COSTS, Search};
use super::scan::{Job, PixelModel, Scene, Site};
use super::shortcut::Shortcut;
use super::tree::{Shade, Tree};
use crate::Result;
use crate::entropy::Coder;
use crate::simd::{Block, LANES, Simd, Task};
use bell::Bell;
use contexts::MAX_CONTEXTS;

const SHORTCUT_ODDS: u32 = 32;
const BLEND_BLOCKS: usize = 5;

pub(super) struct Grain<'a, C> {
    pub(super) job: Job<'a, C>,
    /// Whether to spend time on a good prediction of the colour.
    pub(super) blends: bool,
}

struct Model {
    /// Each context's logits, by hash.
    rows: Vec<Block>,
    shades: [Shade; 256],
    colours: usize,
    blend: Option<(Blend, Bell)>,
    /// The learning rate, and an extra that fades. The extra is in 65536ths.
    rate: (u32, u32),
}

impl<C: Coder> Task for Grain<'_, C> {
    type Output = Result<()>;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> Result<()> {
        let Self { job, blends } = self;
        let (canvas, Tree { symbols, shades, .. }) = (job.canvas()?, Tree::new(job.stripe.colours, LANES));
        let colours = symbols.len();
        let (table_bits, rate) = if blends { (15, (42, 40 << 16)) } else { (14, (110, 200 << 16)) };
        let rows = vec![Block::default(); 1 << (job.symbols.len().ilog2() + 2).min(table_bits)];
        let blend = blends.then(|| (Blend::new(BLEND_BLOCKS, canvas.stride), Bell::new(&shades[..colours])));
        let matches = Matches::new(canvas.stride, Search::NONE, &SHARP_COSTS, 0);
        let shortcut = Shortcut::new(colours, SHORTCUT_ODDS, None);
        job.scan(
            simd,
            Scene { canvas, matches, symbols },
            shortcut,
            &mut Model { rows, shades, colours, blend, rate },
        )
    }
}

impl<S: Simd, C: Coder> PixelModel<S, C> for Model {
    #[inline(always)]
    fn skip(&mut self, places: Range<usize>, _rank: u8) {
        if let Some((blend, _)) = &mut self.blend {
            blend.skip(places);
        }
    }

    #[cfg_attr(target_arch = "x86_64", inline(always))]
    fn code(&mut self, simd: S, coder: &mut C, _scene: &mut Scene, site: &Site, known: u8) -> u8 {
        let mut contexts = [0; MAX_CONTEXTS];
        let count;
        if let Some((blend, bell)) = &mut self.blend {
            blend.predict(simd, site, &self.shades);
            contexts = contexts::careful(site, blend, bell.aim(blend));
            count = if bell.has_hues() { MAX_CONTEXTS } else { contexts::GREY_CONTEXTS };
        } else {
            [contexts[0], contexts[1], contexts[2]] = contexts::quick(&site.window, &self.shades);
            count = 3;
        }
        let rate = self.rate.0 + (self.rate.1 >> 16);
        self.rate.1 -= self.rate.1 >> 15;

        let (mut rank, mut places, last_row) = (0, [0; MAX_CONTEXTS], self.rows.len() - 1);
        for is_second in usize::from(self.colours <= LANES)..2 {
            let (stage, choices, known) = match is_second {
                0 => (0, self.colours.div_ceil(LANES), usize::from(known) / LANES),
                _ => (1 + rank, self.colours - rank * LANES, usize::from(known) % LANES),
            };
            let mut logits = simd.words(0);
            for number in 0..count {
                let salted = contexts[number] << 8 | (stage << 3 | number) as u32;
                places[number] = (salted.wrapping_mul(0x9e37_79b1) >> 17) as usize & last_row;
                logits = simd.add(logits, simd.load(&self.rows[places[number]].0));
            }
            if let Some((blend, bell)) = &mut self.blend {
                logits = bell.lower(simd, logits, blend, stage);
            }
            let choice = softmax::choose(simd, coder, logits, choices, known, rate);
            rank = rank * LANES + choice.lane;
            #[cfg(feature = "analysis")]
            coder.explain(|| {
                let names = if self.blend.is_some() {
                    contexts::CAREFUL_NAMES.as_slice()
                } else {
                    &contexts::QUICK_NAMES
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
            if let Some((_, bell)) = &mut self.blend {
                bell.learn(simd, choice.nudge, stage);
            }
        }
        if let Some((blend, _)) = &mut self.blend {
            blend.learn(simd, site.place, self.shades[rank % 256]);
        }
        rank as u8
    }
}
