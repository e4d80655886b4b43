//! Predicts the pixel's colour as a weighted sum of its neighbours', with weights that are learnt by
//! normalised least mean squares (LMS). The four channels of a [`Shade`] are predicted side by side.

use bytemuck::{Zeroable, zeroed_vec};

use super::canvas::Window;
use super::scan::Site;
use super::tree::{LEVEL, Shade, level};
use crate::entropy::logistic::ln;
use crate::simd::{Block, Simd, fraction};

/// The neighbours, as bytes of a [`Window`]. Each lies beside the one four before it.
const NEIGHBOURS: [[u8; 4]; MAX_BLOCKS - 1] =
    [[7, 11, 10, 12], [6, 19, 18, 20], [9, 27, 17, 13], [5, 28, 26, 21], [8, 29, 25, 14]];
/// A block holds four shades. The first block is the errors made at the four nearest pixels, which
/// is what lets the predictor follow a dither that passes its errors on.
const MAX_BLOCKS: usize = 6;

/// Weights are the sum of three sets: a shared one, one for the strength and direction of the edge nearby,
/// and one for the band of columns.
const EDGE_STRENGTHS: usize = 8;
const EDGE_DIRECTIONS: usize = 5;
const FIRST_BAND_SET: usize = 1 + EDGE_STRENGTHS * EDGE_DIRECTIONS;
const BAND_SETS: usize = 64;
const BAND_WIDTH: usize = 32;
/// For left, above, above left and above right, each less the mean of the four. A weight of 1.0 is 2^14.
const FIRST_WEIGHTS: [Shade; 4] = [[5000; 4], [5000; 4], [-5000; 4], [-1500; 4]];

/// What each of the four nearest errors adds to the spread, and each of the next four, in 32768ths.
const NEAR_SHARE: i16 = 4300;
const FAR_SHARE: i16 = 2000;

/// Floors, in 64ths of a level, that keep smooth areas from dividing by almost nothing.
const LEAST_EDGE: i32 = 48;
const LEAST_SPREAD: u32 = 32;
const LEAST_TOTAL_SPREAD: u32 = 16;
const LEAST_SIZE: i32 = 120;
/// The step is 1024 × this × the error, over the square of the inputs' size.
const RATE: i32 = 2000;

/// The greatest distance, in sixteenths of the spread, whose square fits a word.
pub(super) const FARTHEST: i16 = 181;

type Blocks = [Block; MAX_BLOCKS];

#[derive(Clone)]
pub(super) struct Lms {
    blocks: usize,
    sets: Vec<Blocks>,
    /// For the edge, and for the band.
    selected: [usize; 2],
    inputs: Blocks,
    /// An eighth of the sum of the inputs' magnitudes.
    input_sizes: [i32; 4],
    /// The errors of the last two rows, as a ring.
    errors: Vec<Shade>,
    /// The mean size of the last sixteen errors or so.
    recent_errors: [i32; 4],
    stride: usize,
    pub(super) predicted: Shade,
    /// How far off the prediction is likely to be.
    spread: [i32; 4],
}

#[inline(always)]
fn magnitude<S: Simd>(simd: S, a: S::Words) -> S::Words {
    simd.max(a, simd.sub(simd.words(0), a))
}

#[inline(always)]
fn neighbour(window: &Window, shades: &[Shade; 256], byte: u8) -> Shade {
    shades[usize::from((window[usize::from(byte / 8 % 4)] >> (byte % 8 * 8)) as u8)]
}

/// The weight set for the edge nearby, from the gradients across and down.
#[inline(always)]
fn edge_set(window: &Window, shades: &[Shade; 256]) -> usize {
    let at = |block: usize, place: usize| level(neighbour(window, shades, NEIGHBOURS[block][place]));
    let (w, n, nw, ne, ww, nn) = (at(0, 0), at(0, 1), at(0, 2), at(0, 3), at(1, 0), at(1, 1));
    let across = (n - nw).abs() + (n - ne).abs() / 2 + (w - ww).abs() / 2 + LEAST_EDGE;
    let down = (w - nw).abs() + (n - nn).abs() + LEAST_EDGE;
    let strength = (((across + down) as u32 / LEVEL as u32).max(1).ilog2() as usize).min(EDGE_STRENGTHS - 1);
    // Their ratio is cut at 7/2, 3/2, 2/3 and 2/7.
    let direction = usize::from(2 * across > 7 * down)
        + usize::from(2 * across > 3 * down)
        + usize::from(3 * across > 2 * down)
        + usize::from(7 * across > 2 * down);
    1 + strength * EDGE_DIRECTIONS + direction
}

impl Lms {
    #[cfg_attr(target_arch = "wasm32", inline(never))]
    pub(super) fn new(blocks: usize, stride: usize) -> Box<Self> {
        let mut sets: Vec<Blocks> = zeroed_vec(FIRST_BAND_SET + BAND_SETS);
        sets[0][1] = bytemuck::cast(FIRST_WEIGHTS);
        Box::new(Self {
            blocks,
            sets,
            selected: [0; 2],
            inputs: Zeroable::zeroed(),
            input_sizes: [0; 4],
            errors: zeroed_vec((2 * stride + 4).next_power_of_two()),
            recent_errors: [0; 4],
            stride,
            predicted: [0; 4],
            spread: [0; 4],
        })
    }

    #[inline(always)]
    fn error_at(&mut self, place: usize) -> &mut Shade {
        let ring = self.errors.len() - 1;
        &mut self.errors[place & ring]
    }

    /// Notes pixels that were coded without a prediction.
    #[inline(always)]
    pub(super) fn skip(&mut self, places: std::ops::Range<usize>) {
        for place in places {
            *self.error_at(place) = [0; 4];
        }
    }

    /// The factor that turns a distance in this channel into sixteenths of the spread.
    #[inline(always)]
    pub(super) fn sharpness(&self, channel: usize) -> i16 {
        ((16 << 15) / (self.spread[channel] as u32 + LEAST_SPREAD)) as i16
    }

    /// The logarithm of the whole spread, from 0.
    #[inline(always)]
    pub(super) fn roughness(&self) -> i32 {
        let [brightness, orange, green, opacity] = self.spread;
        ln((brightness + orange + green + opacity) as u32 + LEAST_TOTAL_SPREAD)
            - const { ln(LEAST_TOTAL_SPREAD) }
    }

    #[cfg_attr(not(target_arch = "wasm32"), inline(always))]
    #[cfg_attr(target_arch = "wasm32", inline(never))]
    pub(super) fn predict<S: Simd>(&mut self, simd: S, site: &Site, shades: &[Shade; 256]) {
        let (place, above, window) = (site.place, site.place - self.stride, &site.window);
        let error = |place: usize| self.errors[place & (self.errors.len() - 1)];
        let near = simd.join_words([error(place - 1), error(above), error(above - 1), error(above + 1)]);
        let far = simd.join_words([
            error(place - 2),
            error(above - self.stride),
            error(above - 2),
            error(above + 2),
        ]);
        let spread = simd.sum_quarters(simd.add(
            simd.scale(magnitude(simd, near), simd.words(NEAR_SHARE)),
            simd.scale(magnitude(simd, far), simd.words(FAR_SHARE)),
        ));
        self.selected = [edge_set(window, shades), FIRST_BAND_SET + site.x / BAND_WIDTH % BAND_SETS];

        // Neighbours are much alike, and their differences are far quicker to learn from.
        let mut before = gather(simd, window, shades, NEIGHBOURS[0]);
        let sums = simd.sum_quarters(before);
        let mean =
            [(sums[0] >> 2) as i16, (sums[1] >> 2) as i16, (sums[2] >> 2) as i16, (sums[3] >> 2) as i16];
        self.inputs[0] = simd.store(near);
        self.inputs[1] = simd.store(simd.sub(before, simd.join_words([mean, mean, mean, mean])));
        unroll!(block in [2, 3, 4, 5] {
            if block < self.blocks {
                let raw = gather(simd, window, shades, NEIGHBOURS[block - 1]);
                self.inputs[block] = simd.store(simd.sub(raw, std::mem::replace(&mut before, raw)));
            }
        });

        let (mut change, mut sizes) = (simd.words(0), simd.words(0));
        let [shared, edge, band] =
            [&self.sets[0], &self.sets[self.selected[0]], &self.sets[self.selected[1]]];
        for block in 0..self.blocks.min(MAX_BLOCKS) {
            let input = simd.load(&self.inputs[block].0);
            let weights = simd.add(simd.load(&shared[block].0), simd.load(&edge[block].0));
            change = simd.add(change, simd.scale(simd.add(weights, simd.load(&band[block].0)), input));
            sizes = simd.add(sizes, simd.scale(magnitude(simd, input), simd.words(fraction(1, 8))));
        }
        self.input_sizes = simd.sum_quarters(sizes);
        let change = simd.sum_quarters(change);
        unroll!(channel in [0, 1, 2, 3] {
            // Every channel spans 255 levels. The two colour differences are centred on 0.
            let span = 255 * i32::from(LEVEL);
            let lowest = if matches!(channel, 1 | 2) { -span / 2 } else { 0 };
            self.predicted[channel] =
                (i32::from(mean[channel]) + 2 * change[channel]).clamp(lowest, lowest + span) as i16;
            self.spread[channel] = spread[channel] + self.recent_errors[channel] / 4;
        });
    }

    #[cfg_attr(not(target_arch = "wasm32"), inline(always))]
    #[cfg_attr(target_arch = "wasm32", inline(never))]
    pub(super) fn learn<S: Simd>(&mut self, simd: S, place: usize, actual: &Shade) {
        let (mut errors, mut steps) = ([0; 4], [0; 4]);
        unroll!(channel in [0, 1, 2, 3] {
            errors[channel] = actual[channel] - self.predicted[channel];
            let recent = &mut self.recent_errors[channel];
            *recent += (i32::from(errors[channel].abs()) - *recent) >> 4;
            // Most images have channels that never vary, and dividing is slow.
            if errors[channel] != 0 {
                let size = self.input_sizes[channel] + LEAST_SIZE;
                let error = i32::from(errors[channel]).min(size).max(-size);
                steps[channel] = (error * RATE / size * 1024 / size) as i16;
            }
        });
        *self.error_at(place) = errors;
        let steps = simd.join_words([steps, steps, steps, steps]);
        let (all, sets) = (self.sets.as_mut_slice(), [0, self.selected[0], self.selected[1]]);
        for (block, input) in self.inputs.iter().enumerate().take(self.blocks) {
            let change = simd.scale(simd.load(&input.0), steps);
            unroll!(set in [0, 1, 2] {
                let weights = &mut all[sets[set]][block];
                *weights = simd.store(simd.add(simd.load(&weights.0), change));
            });
        }
    }
}

#[inline(always)]
fn gather<S: Simd>(simd: S, window: &Window, shades: &[Shade; 256], [a, b, c, d]: [u8; 4]) -> S::Words {
    simd.join_words([
        neighbour(window, shades, a),
        neighbour(window, shades, b),
        neighbour(window, shades, c),
        neighbour(window, shades, d),
    ])
}
