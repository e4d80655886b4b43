//! Settles a pixel with one look-up where it is nearly certain, like the run mode of JPEG-LS.
//!
//! The guess is the colour of a flat area, or what an exact repeat predicts, or else the *recall*: what
//! followed the six nearest pixels last time.

use super::canvas::{Canvas, Window, above, left};
use super::context::GOLDEN_RATIO;
use super::matches::Matches;
use crate::entropy::{CERTAIN, Coder};
use crate::simd::{LANES, Simd, in_every_byte};

/// Each kind of guess has contexts of its own, and 0 is for no guess. A recall's are by how many times running
/// it has held (8 levels), its support (8) and whether the match holds (2).
const FIRST_RECALL: usize = 1;
/// By support (8), the match's streak (4) and the calm.
const FIRST_REPEAT: usize = FIRST_RECALL + 8 * 8 * 2;
/// By colour, then by which of two matches disagree (4) or else by being plain, and the calm.
const FIRST_FLAT: usize = FIRST_REPEAT + 8 * 4 * CALM_LEVELS;
const FLAT_CONTEXTS: usize = 5 * CALM_LEVELS;
const CALM_LEVELS: usize = 4;
/// A repeat is a match that has been right for at least this many pixels.
const LEAST_STREAK: u32 = 4;
/// A tally is halved at this many misses, so that it follows the image.
const MAX_MISSES: u32 = 30;

/// How a context's guesses have fared. Misses are too rare for a moving average to measure.
#[derive(Clone, Copy, Default)]
struct Tally {
    guesses: u32,
    misses: u32,
    chance: u32,
}

#[derive(Clone, Copy)]
pub(super) struct Guess {
    pub(super) rank: u8,
    /// The probability that it is right, or 0 if there is no guess.
    pub(super) chance: u32,
    /// Whether the whole window and the match have its colour, so that it may start a run.
    is_plain: bool,
    context: usize,
    /// The entry of `recalled` that was looked up, and a check that is never 0; or 0.
    key: u32,
}

#[derive(Clone)]
pub(super) struct Shortcut {
    tallies: Vec<Tally>,
    /// By the nearest pixels: a 16-bit check, how many times running the same rank followed, and that rank.
    recalled: Vec<u32>,
    least_chance: u32,
    /// Guesses since one was wrong. Surprises come in groups, as along the top of a line of text.
    calm: u32,
}

impl Shortcut {
    /// The shortcut is taken where it has been wrong less than once in `odds`.
    pub(super) fn new(colours: usize, odds: u32, recall_bits: Option<u32>) -> Self {
        let tallies = vec![Tally::default(); FIRST_FLAT + colours * FLAT_CONTEXTS];
        let recalled = vec![0; recall_bits.map_or(0, |bits| 1 << bits)];
        Self { tallies, recalled, least_chance: CERTAIN - CERTAIN / odds, calm: 0 }
    }

    #[inline(always)]
    pub(super) fn guess(
        &self,
        canvas: &Canvas,
        matches: &mut Matches,
        place: usize,
        x: usize,
        window: &Window,
    ) -> Guess {
        let (left, source) = (left(window), place - matches.best.offset);
        let matched = canvas.get(source);
        matches.best.rank = matched;
        let flat = in_every_byte(left);
        let unlike = [window[0] ^ flat, window[1] ^ flat, window[2] ^ flat, window[3] ^ flat];
        // Two pixels to the left, five in the row above and three in the one above that.
        let is_flat =
            (unlike[0] >> 48) | (unlike[1] & (0xff_ffff_ffff << 8)) | (unlike[2] & (0xff_ffff << 16)) == 0;
        if !is_flat && (matches.streak < LEAST_STREAK || !canvas.has_rows_above(source, window)) {
            return self.recall(window, matched, matches.streak);
        }

        let calm = usize::from(self.calm > 16) + usize::from(self.calm > 128) + usize::from(self.calm > 1024);
        let is_plain = unlike[0] | unlike[1] | unlike[2] | unlike[3] == 0 && matched == left;
        // Far back in the canvas, and so slow to read: a plain area does without it.
        let from_column = if is_plain { left } else { canvas.get(place - matches.column_offset(x)) };
        let (rank, first_context) = if is_flat {
            let doubts = if is_plain { 4 } else { number([false, matched != left, from_column != left]) };
            (left, FIRST_FLAT + usize::from(left) * FLAT_CONTEXTS + doubts * CALM_LEVELS)
        } else {
            matches.keep_for_column(x);
            // The levels start at 4, 16, 64 and 256 pixels.
            let streak = ((matches.streak / LEAST_STREAK).ilog2() as usize).min(6) / 2;
            let support = number([matched == left, matched == above(window), matched == from_column]);
            (matched, FIRST_REPEAT + (support * 4 + streak) * CALM_LEVELS)
        };
        let context = first_context + calm;
        Guess { rank, chance: self.tallies[context].chance, is_plain, context, key: 0 }
    }

    #[inline(always)]
    fn recall(&self, window: &Window, matched: u8, streak: u32) -> Guess {
        let mut guess = Guess { rank: matched, chance: 0, is_plain: false, context: 0, key: 0 };
        if self.recalled.is_empty() {
            return guess;
        }
        let nearest = (window[0] >> 48) | (window[1] & (0xff_ffff << 16)) | (window[2] & (0xff << 24)) << 16;
        guess.key = (nearest.wrapping_mul(GOLDEN_RATIO) >> 32) as u32 | 1;
        let entry = self.recalled[self.entry_of(guess.key)];
        if entry >> 16 == guess.key & 0xffff {
            let (rank, times) = (entry as u8, (entry >> 8 & 255 | 1).ilog2() as usize);
            let support = number([rank == matched, rank == left(window), rank == above(window)]);
            guess.context = FIRST_RECALL + (times * 8 + support) * 2 + usize::from(streak > 0);
            (guess.rank, guess.chance) = (rank, self.tallies[guess.context].chance);
        }
        guess
    }

    #[inline(always)]
    fn entry_of(&self, key: u32) -> usize {
        (key >> 16) as usize & (self.recalled.len() - 1)
    }

    /// Files a pixel's rank under the neighbourhood that its guess looked up.
    #[inline(always)]
    pub(super) fn remember(&mut self, guess: Guess, rank: u8) {
        if guess.key != 0 {
            let (place, fresh) = (self.entry_of(guess.key), guess.key << 16 | u32::from(rank));
            let entry = &mut self.recalled[place];
            let times = if *entry & !0xff00 == fresh { *entry >> 8 & 255 } else { 0 };
            *entry = fresh | (times + 1).min(255) << 8;
        }
    }

    #[inline(always)]
    pub(super) fn is_sure(&self, guess: Guess) -> bool {
        guess.chance >= self.least_chance
    }

    /// Notes that a guess held for `hits` pixels, and then perhaps failed.
    #[inline(always)]
    pub(super) fn learn(&mut self, guess: Guess, hits: usize, missed: bool) {
        if guess.context == 0 {
            return;
        }
        let Tally { guesses, misses, chance } = &mut self.tallies[guess.context];
        *guesses += hits as u32 + u32::from(missed);
        *misses += u32::from(missed);
        if *misses > MAX_MISSES {
            (*guesses, *misses) = (*guesses / 2 + 1, *misses / 2);
        }
        // A miss has the chance (misses + 1/4) / (guesses + 1).
        *chance = CERTAIN - ((*misses * 4 + 1) * (CERTAIN / 4) / (*guesses + 1)).max(1);
        if guess.context >= FIRST_REPEAT {
            self.calm = if missed { 0 } else { self.calm + hits as u32 };
        }
    }
}

#[inline(always)]
fn number([high, middle, low]: [bool; 3]) -> usize {
    usize::from(high) * 4 + usize::from(middle) * 2 + usize::from(low)
}

impl Guess {
    /// For how many pixels from this one the guess would stay the same, if it kept being right.
    #[inline(always)]
    pub(super) fn reach<S: Simd>(self, simd: S, canvas: &Canvas, matches: &Matches, place: usize) -> usize {
        if !self.is_plain {
            return 1;
        }
        let rank = simd.bytes(self.rank);
        let mut plain = simd.equal(simd.load_bytes(canvas.run(place - matches.best.offset)), rank);
        unroll!(row in [1, 2, 3] {
            let entering = simd.load_bytes(canvas.run(place + 4 - row * canvas.stride));
            plain = simd.and(plain, simd.equal(entering, rank));
        });
        (simd.mask_bits(plain).trailing_ones() as usize).clamp(1, LANES)
    }

    /// Asks about the first `reach` pixels in turn, and returns how many had the guessed symbol.
    /// The decoder may spill it over later ones.
    #[inline(always)]
    pub(super) fn ask<S: Simd, C: Coder>(
        self,
        simd: S,
        coder: &mut C,
        position: usize,
        pixels: &mut [u8],
        reach: usize,
        symbol: u8,
    ) -> usize {
        let mut skipped = 0;
        if C::DECODES
            && self.is_plain
            && let Some(run) = pixels.first_chunk_mut()
        {
            (*run, skipped) = (simd.byte_array(simd.bytes(symbol)), coder.skip_ones(reach, self.chance));
        }
        for (hits, pixel) in (skipped..).zip(&mut pixels[skipped..reach]) {
            coder.begin_pixel(position + hits);
            let answer = coder.bit(*pixel == symbol, self.chance);
            #[cfg(feature = "analysis")]
            coder.explain(|| {
                let words = match self.context {
                    FIRST_FLAT.. => "Does the flat colour go on?",
                    FIRST_REPEAT.. => "Does the repeat go on?",
                    _ => "Is it what followed these neighbours last time?",
                };
                super::explain::Asked::unmixed(words, vec![symbol]).answered(answer, self.chance)
            });
            if !answer {
                return hits;
            }
            if C::DECODES {
                *pixel = symbol;
            }
        }
        reach
    }
}
