//! Predicts the pixel's colour as a weighted blend of its neighbours'.

use super::canvas::Window;
use super::logistic::ln;
use super::scan::Site;
use super::tree::{Shade, level};
use crate::simd::{Block, LANES, Simd};

/// The neighbours that are blended, as bytes of a [`Window`]. Each lies beside the one four before it.
const NEIGHBOURS: [u8; 28] =
    [7, 11, 10, 12, 6, 19, 18, 20, 9, 27, 17, 13, 5, 28, 26, 21, 8, 29, 25, 14, 4, 30, 16, 22, 3, 23, 24, 15];
/// A block holds four shades. The first block is the errors made at the four nearest pixels, which
/// is what lets the blend follow a dither that passes its errors on.
const MAX_BLOCKS: usize = 8;

/// Weights are the sum of three rows: one for everywhere, one for the strength and direction of the
/// edge nearby, and one for the band of columns.
const EDGE_ROWS: usize = 8 * 5;
const BAND_ROWS: usize = 64;

/// Floors, in 64ths of a level, that keep smooth areas from dividing by almost nothing.
const LEAST_EDGE: i32 = 48;
const LEAST_SPREAD: u32 = 32;
const LEAST_SIZE: i32 = 120;
const RATE: i32 = 2000;

pub(super) struct Blend {
    blocks: usize,
    /// A weight of 1.0 is 2^14.
    rows: Vec<[Block; MAX_BLOCKS]>,
    chosen_rows: [usize; 3],
    inputs: [Block; MAX_BLOCKS],
    input_sizes: [i32; 4],
    /// The errors of the last two rows, as a ring.
    errors: Vec<Shade>,
    /// The mean size of the last few errors.
    recent_errors: [i32; 4],
    stride: usize,
    pub(super) predicted: Shade,
    /// How far off the prediction is likely to be.
    pub(super) spread: [i32; 4],
}

/// Adds up a block's four shades.
#[inline(always)]
fn fold(block: &Block) -> [i32; 4] {
    let lane = |lane: usize| i32::from(block.0[lane]);
    let sum = |channel: usize| lane(channel) + lane(channel + 4) + lane(channel + 8) + lane(channel + 12);
    [sum(0), sum(1), sum(2), sum(3)]
}

#[inline(always)]
fn join(shades: [Shade; 4]) -> Block {
    let mut block = Block::default();
    block.0.copy_from_slice(shades.as_flattened());
    block
}

#[inline(always)]
fn magnitude<S: Simd>(simd: S, a: S::Words) -> S::Words {
    simd.max(a, simd.sub(simd.words(0), a))
}

impl Blend {
    pub(super) fn new(blocks: usize, stride: usize) -> Self {
        let inputs = [Block::default(); MAX_BLOCKS];
        let mut rows = vec![inputs; 1 + EDGE_ROWS + BAND_ROWS];
        rows[0][1] = join([[5000; 4], [5000; 4], [-5000; 4], [-1500; 4]]);
        Self {
            blocks,
            rows,
            chosen_rows: [0; 3],
            inputs,
            input_sizes: [0; 4],
            errors: vec![[0; 4]; (2 * stride + 4).next_power_of_two()],
            recent_errors: [0; 4],
            stride,
            predicted: [0; 4],
            spread: [0; 4],
        }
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

    /// For each channel, the factor that turns a distance into sixteenths of the spread.
    #[inline(always)]
    pub(super) fn sharpness(&self) -> [i16; 4] {
        let of = |channel: usize| ((16 << 15) / (self.spread[channel] as u32 + LEAST_SPREAD)) as i16;
        [of(0), of(1), of(2), of(3)]
    }

    /// The logarithm of the whole spread, from 0.
    #[inline(always)]
    pub(super) fn roughness(&self) -> i32 {
        let [brightness, orange, green, opacity] = self.spread;
        ln((brightness + orange + green + opacity) as u32 + 16) - const { ln(16) }
    }

    #[inline(always)]
    fn gather(&mut self, window: &Window, shades: &[Shade; 256]) {
        let shade =
            |byte: u8| shades[usize::from((window[usize::from(byte / 8 % 4)] >> (byte % 8 * 8)) as u8)];
        for (block, &[a, b, c, d]) in self.inputs[1..self.blocks].iter_mut().zip(NEIGHBOURS.as_chunks().0) {
            *block = join([shade(a), shade(b), shade(c), shade(d)]);
        }
    }

    #[inline(always)]
    fn choose_rows(&mut self, x: usize) {
        let (nearest, next) = (self.inputs[1].0.as_chunks().0, self.inputs[2].0.as_chunks().0);
        let (w, n, nw, ne) = (level(nearest[0]), level(nearest[1]), level(nearest[2]), level(nearest[3]));
        let (ww, nn) = (level(next[0]), level(next[1]));
        let across = (n - nw).abs() + (n - ne).abs() / 2 + (w - ww).abs() / 2 + LEAST_EDGE;
        let down = (w - nw).abs() + (n - nn).abs() + LEAST_EDGE;
        let strength = (((across + down) >> 6).max(1).ilog2() as usize).min(7);
        let direction = usize::from(2 * across > 7 * down)
            + usize::from(2 * across > 3 * down)
            + usize::from(3 * across > 2 * down)
            + usize::from(7 * across > 2 * down);
        self.chosen_rows = [0, 1 + strength * 5 + direction, 1 + EDGE_ROWS + x / 32 % BAND_ROWS];
    }

    #[cfg_attr(target_arch = "x86_64", inline(always))]
    #[cfg_attr(target_arch = "wasm32", inline(never))]
    pub(super) fn predict<S: Simd>(&mut self, simd: S, site: &Site, shades: &[Shade; 256]) {
        let (place, above) = (site.place, site.place - self.stride);
        self.inputs[0] = join([
            *self.error_at(place - 1),
            *self.error_at(above),
            *self.error_at(above - 1),
            *self.error_at(above + 1),
        ]);
        let farther = join([
            *self.error_at(place - 2),
            *self.error_at(above - self.stride),
            *self.error_at(above - 2),
            *self.error_at(above + 2),
        ]);
        let near = simd.scale(magnitude(simd, simd.load(&self.inputs[0].0)), simd.words(4300));
        let far = simd.scale(magnitude(simd, simd.load(&farther.0)), simd.words(2000));
        self.spread = fold(&simd.store(simd.add(near, far)));
        self.gather(&site.window, shades);
        self.choose_rows(site.x);

        let sums = fold(&self.inputs[1]);
        let mean =
            [(sums[0] >> 2) as i16, (sums[1] >> 2) as i16, (sums[2] >> 2) as i16, (sums[3] >> 2) as i16];
        let (mut blend, mut sizes, mut centre) = (simd.words(0), simd.words(0), simd.words(0));
        let [everywhere, edge, band] =
            [&self.rows[0], &self.rows[self.chosen_rows[1]], &self.rows[self.chosen_rows[2]]];
        for (block, stored) in self.inputs.iter_mut().enumerate().take(self.blocks) {
            let raw = simd.load(&stored.0);
            let input = simd.sub(raw, centre);
            *stored = simd.store(input);
            let weights = simd.add(
                simd.add(simd.load(&everywhere[block].0), simd.load(&edge[block].0)),
                simd.load(&band[block].0),
            );
            blend = simd.add(blend, simd.scale(weights, input));
            sizes = simd.add(sizes, simd.scale(magnitude(simd, input), simd.words(4096)));
            // Neighbours are much alike, and their differences are far quicker to learn from.
            centre = if block == 0 { simd.load(&join([mean; 4]).0) } else { raw };
        }
        self.input_sizes = fold(&simd.store(sizes));
        let change = fold(&simd.store(blend));
        for channel in 0..4 {
            let lowest = if channel % 3 == 0 { 0 } else { -8160 };
            self.predicted[channel] =
                (i32::from(mean[channel]) + 2 * change[channel]).clamp(lowest, lowest + 16320) as i16;
            self.spread[channel] += self.recent_errors[channel] / 4;
        }
    }

    /// One step of normalised least mean squares.
    #[cfg_attr(target_arch = "x86_64", inline(always))]
    #[cfg_attr(target_arch = "wasm32", inline(never))]
    pub(super) fn learn<S: Simd>(&mut self, simd: S, place: usize, actual: Shade) {
        let (mut errors, mut steps) = ([0; 4], [0; LANES / 4]);
        for channel in 0..4 {
            errors[channel] = actual[channel] - self.predicted[channel];
            self.recent_errors[channel] +=
                (i32::from(errors[channel].abs()) - self.recent_errors[channel]) >> 4;
            let size = self.input_sizes[channel] + LEAST_SIZE;
            let error = i32::from(errors[channel]).min(size).max(-size);
            steps[channel] = (error * RATE / size * 1024 / size) as i16;
        }
        *self.error_at(place) = errors;
        let steps = simd.load(&join([steps; 4]).0);
        for row in self.chosen_rows {
            for (weights, input) in self.rows[row].iter_mut().zip(&self.inputs).take(self.blocks) {
                *weights =
                    simd.store(simd.add(simd.load(&weights.0), simd.scale(simd.load(&input.0), steps)));
            }
        }
    }
}
