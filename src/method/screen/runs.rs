//! Codes many pixels with one decision where they are nearly certain to repeat others.
//!
//! A run copies the pixel to its left, or a match. The row above foretells its length: it lasts as long
//! as the pixels above it equal those above its source.

use bytemuck::Zeroable;

use super::canvas::{Canvas, Colour};
use super::model::Scan;
use crate::entropy::{CERTAIN, Coder};
use crate::simd::{LANES, Simd};

const CLASSES: usize = 1 << 10;
/// A tally is halved past either of these.
const MAX_MISSES: u32 = 16;
const MAX_PIXELS: u32 = 1 << 22;

/// How a context's guesses have fared. Misses are too rare for a moving average to measure.
#[derive(Clone, Copy, Zeroable)]
struct Tally {
    pixels: u32,
    misses: u32,
}

#[derive(Clone, Copy, Zeroable)]
pub(super) struct Runs {
    /// Pixels guessed since one was wrong. Surprises come in groups, as along the top of a line of text.
    calm: u32,
    tallies: [Tally; CLASSES],
}

#[derive(Clone, Copy, Default)]
pub(super) struct Guess {
    pub(super) source: usize,
    pub(super) colour: Colour,
    pub(super) follows_match: bool,
    /// Pixels to a miss, in 16ths; or 0 if there is no guess.
    pub(super) odds: u32,
    /// 0 if it is too doubtful for a run.
    pub(super) length: usize,
    context: usize,
}

/// 0 for 0, and one more for each power of four.
#[inline(always)]
fn magnitude(count: u32) -> usize {
    (33 - count.leading_zeros() as usize) / 2
}

impl Canvas<'_> {
    /// A bit for each of sixteen pixels that has the level of the one `offset` before it.
    #[inline(always)]
    fn repeats<S: Simd>(&self, simd: S, start: usize, offset: usize) -> u32 {
        simd.mask_bits(simd.equal(self.sixteen(simd, start), self.sixteen(simd, start.wrapping_sub(offset))))
    }
}

impl Scan<'_> {
    /// Finds what the next pixels are likely to copy, and how likely that is.
    #[inline(always)]
    pub(super) fn guess_run<S: Simd>(&mut self, simd: S, column: usize, left_in_row: usize) -> Guess {
        let (canvas, state) = (&self.canvas, &mut *self.state);
        let (place, stride, matches, runs) =
            (canvas.place, canvas.stride, &mut state.matches, &mut state.runs);
        if place < 2 {
            return Guess::default();
        }
        let (corner, left) = (canvas.beside(place, -2, -1), canvas.level(place - 1));
        let above = canvas.eight(corner);
        // The pixel to the left, and those from two left to two right above.
        let is_like = |offset: usize| {
            (canvas.eight(corner.wrapping_sub(offset)) ^ above) << 24 == 0
                && canvas.level((place - 1).wrapping_sub(offset)) == left
                && offset.wrapping_sub(1) < place
        };
        let (mut matched, from_column) = (matches.offset as usize, state.offsets[column] as usize);
        let is_flat = (above ^ above >> 8) << 40 >> 48 == 0 && canvas.level(place - 2) == left;
        let mut has_switched = false;
        if !is_flat && !is_like(matched) {
            if !is_like(from_column) {
                return Guess::default();
            }
            (matched, matches.offset, matches.streak, has_switched) =
                (from_column, from_column as u32, 0, true);
        }
        let offset = if is_flat { 1 } else { matched };
        let source = place - offset;
        let (colour, level) = (canvas.colour(source), canvas.level(source));
        let follows_match = canvas.level(place.wrapping_sub(matched)) == level;
        let is_level = (above >> 16) as u8 == level;

        // Lane 0 is three to the left.
        let near = canvas.repeats(simd, corner.wrapping_sub(1), offset);
        let far = canvas.repeats(simd, corner.wrapping_sub(1 + stride), offset);
        // The guess also held for three pixels two rows up; and for six on both rows.
        let depth = usize::from(far & 0x1c == 0x1c) + usize::from(far & near & 0x7e == 0x7e);
        let heeds_match = is_flat && matches.streak >= state.tier.heeded_streak.into();
        let kind = if is_flat { usize::from(follows_match) } else { 2 + usize::from(has_switched) };
        let calm =
            usize::from(runs.calm >= 64) + usize::from(runs.calm >= 256) + usize::from(runs.calm >= 4096);
        let class = ((kind * 3 + depth) * 2 + usize::from(is_level)) * 4 + calm;
        let context = (class * 8 + magnitude(matches.streak).min(5)) % CLASSES;
        let Tally { pixels, misses } = runs.tallies[context];
        let odds = (pixels + 1) * 64 / (misses * 4 + 1) + 1;

        let mut length = 0;
        if odds >= u32::from(state.tier.run_odds) * 16 {
            if depth == 2 && (follows_match || !heeds_match) {
                // A run ends while a miss is still unlikely, and before it would overlap its source.
                let mut limit = left_in_row
                    .min(odds as usize / (1 << state.tier.run_shift))
                    .min(runs.calm as usize + LANES);
                if !is_flat {
                    limit = limit.min(offset);
                }
                // It ends three pixels short of a change above, as edges slant.
                let (ahead, level) = (corner.wrapping_add(5), simd.bytes(level));
                while length < limit {
                    let above = ahead.wrapping_add(length);
                    let mut same = canvas.repeats(simd, above, offset)
                        & canvas.repeats(simd, above.wrapping_sub(stride), offset);
                    if heeds_match {
                        same &= simd.mask_bits(
                            simd.equal(canvas.sixteen(simd, (place + length).wrapping_sub(matched)), level),
                        );
                    }
                    length += same.trailing_ones() as usize;
                    if same != 0xffff {
                        break;
                    }
                }
                length = length.min(limit);
            }
            length = length.max(1);
        }
        Guess { source, colour, follows_match, odds, length, context }
    }
}

impl Guess {
    /// For the encoder: how many pixels it gets right.
    #[inline(always)]
    fn hits(&self, canvas: &Canvas, truth: &[Colour]) -> usize {
        #[inline(always)]
        fn count(differences: impl Iterator<Item = u32> + Clone, length: usize) -> usize {
            if differences.clone().fold(0, |all, one| all | one) == 0 {
                length
            } else {
                differences.take_while(|&one| one == 0).count()
            }
        }
        let (truth, sources) = (truth[..self.length].iter(), self.source..self.source + self.length);
        if self.source + 1 == canvas.place {
            count(truth.map(|colour| colour ^ self.colour), self.length)
        } else if canvas.colours.is_empty() {
            count(
                truth
                    .zip(&canvas.levels.all()[sources])
                    .map(|(&colour, &source)| colour & 255 ^ u32::from(source)),
                self.length,
            )
        } else {
            count(
                truth
                    .zip(&canvas.colours[sources])
                    .map(|(colour, &source)| colour ^ Colour::from_le_bytes(source)),
                self.length,
            )
        }
    }

    /// Codes whether there is a miss, and where. Returns the number of pixels before it.
    #[inline(always)]
    pub(super) fn code<C: Coder>(&self, coder: &mut C, canvas: &Canvas, truth: &[Colour]) -> usize {
        let (length, hits) = (self.length, if C::DECODES { 0 } else { self.hits(canvas, truth) });
        // Close to 1 − (1 − 16 / odds) ^ length.
        let chance_of_miss = (u64::from(CERTAIN) * 16 * length as u64
            / (u64::from(self.odds) + 8 * (length as u64 - 1))) as u32
            + 1;
        coder.begin_pixel(canvas.place + hits % length);
        let is_broken = coder.bit(hits < length, chance_of_miss);
        let hits = if is_broken { coder.uniform(hits as u32, length as u32) as usize } else { length };
        #[cfg(feature = "analysis")]
        coder.explain_run(|| crate::entropy::Run {
            start: canvas.place,
            length,
            hits,
            offset: if self.source + 1 == canvas.place { (-1, 0) } else { canvas.offset_to(self.source) },
            chance_of_holding: super::explain::probability(CERTAIN - chance_of_miss),
            chance_of_place: 1.0 / length as f64,
        });
        hits
    }
}

impl Runs {
    /// Notes that the guess held for `hits` pixels, and then perhaps failed.
    #[inline(always)]
    pub(super) fn learn(&mut self, guess: &Guess, hits: usize, missed: bool) {
        let Tally { pixels, misses } = &mut self.tallies[guess.context % CLASSES];
        *pixels += hits as u32 + u32::from(missed);
        *misses += u32::from(missed);
        if *misses > MAX_MISSES || *pixels > MAX_PIXELS {
            (*pixels, *misses) = (*pixels / 2 + 1, *misses / 2);
        }
        self.calm = if missed { 0 } else { (self.calm + hits as u32).min(1 << 20) };
    }
}
