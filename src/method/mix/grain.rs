//! The quick model for photographs and textures.
//!
//! Yes/no questions take too long where every pixel is a surprise. This model chooses among sixteen
//! at once: first a group of similar colours, then one of the group. Each context holds a logit for
//! every choice, and their sum gives the probabilities (a softmax).

use super::k;
use super::matches::{Matches, Search};
use super::scan::{Job, PixelModel, Scene, Site};
use super::simd::{Block, LANES, Simd, Task};
use super::tree::Tree;
use crate::Result;
use crate::entropy::Coder;

const CONTEXTS: usize = 6;
/// Rows of logits for each context, as a power of two.
const ROW_BITS: u32 = 12;
/// A logit of 1.0.
const UNIT: i16 = 1024;
const SHORTCUT_ODDS: u32 = 32;

pub(super) struct Grain<'a, C>(pub(super) Job<'a, C>);

struct Model {
    rows: Vec<Block>,
    brightness: [i32; 256],
    colours: usize,
    /// The recent error of the predicted brightness.
    roughness: i32,
    lessons: i32,
}

impl<C: Coder> Task for Grain<'_, C> {
    type Output = Result<()>;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> Result<()> {
        let Self(job) = self;
        let (canvas, tree) = (job.canvas()?, Tree::new(job.stripe.colours));
        let brightness =
            tree.shades.map(|[brightness, _, _, opacity]| i32::from(brightness) - i32::from(opacity));
        let rows = vec![Block::default(); CONTEXTS << ROW_BITS];
        let mut model = Model { rows, brightness, colours: tree.symbols.len(), roughness: 0, lessons: 0 };
        let matches = Matches::new(canvas.stride, Search::NONE, Default::default(), 0);
        job.scan(simd, Scene { canvas, matches, symbols: tree.symbols }, &mut model, SHORTCUT_ODDS)
    }
}

/// Row `n` has the lanes below `n` at `low` and the rest at `high`.
#[inline(always)]
fn step_at<S: Simd>(simd: S, lane: usize, low: i16, high: i16) -> S::Words {
    const LANE_NUMBERS: [i16; LANES] = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15];
    let is_below = simd.sub(simd.words(lane as i16), simd.load(&LANE_NUMBERS));
    let is_below = simd.max(simd.min(is_below, simd.words(1)), simd.words(0));
    simd.add(simd.multiply(is_below, simd.words(low - high)), simd.words(high))
}

impl Model {
    /// Codes one of the first `choices` lanes, with these rows.
    #[inline(always)]
    fn choose<S: Simd>(
        &mut self,
        simd: S,
        coder: &mut impl Coder,
        rows: [usize; CONTEXTS],
        choices: usize,
        known: usize,
    ) -> (usize, [u32; 2]) {
        let mut logits = simd.words(0);
        for row in rows {
            logits = simd.add(logits, simd.load(&self.rows[row].0));
        }
        let exists = step_at(simd, choices, 1, 0);
        logits = simd.min(
            logits,
            simd.add(
                simd.multiply(exists, simd.words(i16::MAX)),
                simd.multiply(simd.sub(exists, simd.words(1)), simd.words(i16::MAX)),
            ),
        );
        let top = simd.store(logits).0.into_iter().fold(i16::MIN, i16::max);
        // e^x is close to (1 + x/32)^32.
        let mut odds =
            simd.max(simd.add(simd.sub(logits, simd.words(top)), simd.words(i16::MAX)), simd.words(0));
        for _ in 0..(32768 / UNIT as u32).ilog2() {
            odds = simd.scale(odds, odds);
        }
        odds = simd.max(odds, exists);
        let total = simd.total(simd.add_products(simd.no_sums(), odds, simd.words(1))) as u32;
        let weights = simd.store(odds).0;
        let choice = match coder.peek(total) {
            Some(point) => weights
                .iter()
                .scan(0, |end, &weight| {
                    *end += weight as u32;
                    Some(usize::from(*end <= point))
                })
                .sum(),
            None => known,
        } % LANES;
        let below = step_at(simd, choice, 1, 0);
        let start = simd.total(simd.add_products(simd.no_sums(), odds, below)) as u32;
        coder.interval(start, weights[choice] as u32, total);

        let rate = k(70, 55) + k(71, 130) * 1024 / (1024 + (self.lessons >> k(72, 4)));
        let chosen = simd.multiply(simd.sub(step_at(simd, choice + 1, 1, 0), below), simd.words(rate as i16));
        let change = simd.sub(chosen, simd.scale(odds, simd.words(((rate << 15) as u32 / total) as i16)));
        for row in rows {
            self.rows[row] = simd.store(simd.add(simd.load(&self.rows[row].0), change));
        }
        (choice, [weights[choice] as u32, total])
    }
}

impl<S: Simd, C: Coder> PixelModel<S, C> for Model {
    #[inline(always)]
    fn skip(&mut self, _places: std::ops::Range<usize>, _rank: u8) {}

    #[cfg_attr(target_arch = "x86_64", inline(always))]
    #[cfg_attr(target_arch = "wasm32", inline(never))]
    fn code(&mut self, simd: S, coder: &mut C, _scene: &mut Scene, site: &Site, known: u8) -> u8 {
        let [left, above, _, _] = site.window.map(u64::to_le_bytes);
        let near =
            [left[7], above[3], above[2], above[4], left[6], (site.window[2] >> 24) as u8].map(u32::from);
        let [w, n, nw, ne, ww, nn] = near.map(|rank| self.brightness[rank as usize]);
        let predicted = (10 * w + 9 * n - 4 * nw + 3 * ne - ww - nn) >> 4;
        let roughness =
            (self.roughness + (n - nw).abs() + (n - ne).abs() + (n - nn).abs() + (w - nw).abs()) as u32;
        let level = (roughness / 256 + 1).ilog2().min(k(73, 5) as u32);
        let contexts = [
            near[0],
            near[1],
            near[3],
            (predicted >> (6 + level / 2)) as u32 * 8 + level,
            near[0] << 8 | near[1],
            match k(74, 3) {
                0 => near[2],
                1 => near[2] << 8 | near[3],
                2 => near[4] << 8 | near[5],
                _ => ((predicted + 64) >> 8) as u32,
            },
        ];
        self.lessons += 1;

        let (mut rank, mut rows) = (0, [0; CONTEXTS]);
        for is_second in usize::from(self.colours <= LANES)..2 {
            let stage = if is_second == 1 { 1 + rank as u32 } else { 0 };
            for (number, (row, context)) in rows.iter_mut().zip(contexts).enumerate() {
                *row = number << ROW_BITS
                    | ((context << 5 | stage).wrapping_mul(0x9e37_79b1) >> (32 - ROW_BITS)) as usize;
            }
            let (choices, known) = match is_second {
                0 => (self.colours.div_ceil(LANES), usize::from(known) / LANES),
                _ => ((self.colours - rank * LANES).min(LANES), usize::from(known) % LANES),
            };
            let (choice, _odds) = self.choose(simd, coder, rows, choices, known);
            rank = rank * LANES + choice;
            #[cfg(feature = "analysis")]
            coder.explain(|| {
                let (words, size) = [
                    ("Is it in this group, of up to sixteen?", LANES),
                    ("Is it this colour of the group?", 1),
                ][is_second];
                let symbols = _scene.symbols.iter().copied().skip(rank * size).take(size).collect();
                super::explain::Asked::unmixed(words, symbols)
                    .with_probability(true, f64::from(_odds[0]) / f64::from(_odds[1]))
            });
        }
        self.roughness += ((self.brightness[rank % 256] - predicted).abs() * 4 - self.roughness) >> 1;
        rank as u8
    }
}
