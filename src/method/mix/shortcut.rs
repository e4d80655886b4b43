//! Settles a pixel with one look-up where it is nearly certain.
//!
//! The guess is the colour of a flat area, or what an exact repeat predicts, or else what followed
//! the six nearest pixels last time.

use super::canvas::{Canvas, Window};
use super::matches::Matches;
use crate::entropy::{CERTAIN, Coder};
use crate::simd::{LANES, Simd};

const EVERY_BYTE: u64 = 0x0101_0101_0101_0101;

/// Situations: 0 for no guess, then those for recalls, for repeats, and a group for each flat colour.
const FIRST_RECALL: usize = 1;
const FIRST_REPEAT: usize = FIRST_RECALL + 8 * 16;
const FIRST_FLAT: usize = FIRST_REPEAT + 8 * 4 * 4;
const FLAT_SITUATIONS: usize = 5 * 4;
/// A tally is halved at this many misses, so that it follows the image.
const MAX_MISSES: u32 = 30;

/// How a situation's guesses have fared. Misses are too rare for a moving average to measure.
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
    situation: usize,
    /// The entry of `recalled` that was looked up, and a check that is never 0; or 0.
    key: u32,
}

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
        let tallies = vec![Tally::default(); FIRST_FLAT + colours * FLAT_SITUATIONS];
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
        let (left, source) = ((window[0] >> 56) as u8, place - matches.best.offset);
        let matched = canvas.get(source);
        matches.best.rank = matched;
        let flat = u64::from(left) * EVERY_BYTE;
        let unlike = [window[0] ^ flat, window[1] ^ flat, window[2] ^ flat, window[3] ^ flat];
        let is_flat =
            (unlike[0] >> 48) | (unlike[1] & (0xff_ffff_ffff << 8)) | (unlike[2] & (0xff_ffff << 16)) == 0;
        if !is_flat && (matches.streak < 4 || !canvas.has_rows_above(source, window)) {
            return self.recall(window, matched, matches.streak);
        }

        let from_column = canvas.get(place - matches.column_offset(x));
        let calm = usize::from(self.calm > 16) + usize::from(self.calm > 128) + usize::from(self.calm > 1024);
        let is_plain = unlike[0] | unlike[1] | unlike[2] | unlike[3] == 0 && matched == left;
        let (rank, situation) = if is_flat {
            let doubts = if is_plain { 4 } else { number([false, matched != left, from_column != left]) };
            (left, FIRST_FLAT + usize::from(left) * FLAT_SITUATIONS + doubts * 4 + calm)
        } else {
            matches.keep_for_column(x);
            let streak = (matches.streak.ilog2() as usize - 2).min(6) / 2;
            let support =
                number([matched == left, matched == (window[1] >> 24) as u8, matched == from_column]);
            (matched, FIRST_REPEAT + (support * 4 + streak) * 4 + calm)
        };
        Guess { rank, chance: self.tallies[situation].chance, is_plain, situation, key: 0 }
    }

    #[inline(always)]
    fn recall(&self, window: &Window, matched: u8, streak: u32) -> Guess {
        let mut guess = Guess { rank: matched, chance: 0, is_plain: false, situation: 0, key: 0 };
        if self.recalled.is_empty() {
            return guess;
        }
        let nearest = (window[0] >> 48) | (window[1] & (0xff_ffff << 16)) | (window[2] & (0xff << 24)) << 16;
        guess.key = (nearest.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32) as u32 | 1;
        let entry = self.recalled[self.entry_of(guess.key)];
        if entry >> 16 == guess.key & 0xffff {
            let (rank, times) = (entry as u8, (entry >> 8 & 255 | 1).ilog2() as usize);
            let support =
                number([rank == matched, rank == (window[0] >> 56) as u8, rank == (window[1] >> 24) as u8]);
            guess.situation = FIRST_RECALL + (times * 8 + support) * 2 + usize::from(streak > 0);
            (guess.rank, guess.chance) = (rank, self.tallies[guess.situation].chance);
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
        if guess.situation == 0 {
            return;
        }
        let Tally { guesses, misses, chance } = &mut self.tallies[guess.situation];
        *guesses += hits as u32 + u32::from(missed);
        *misses += u32::from(missed);
        if *misses > MAX_MISSES {
            (*guesses, *misses) = (*guesses / 2 + 1, *misses / 2);
        }
        *chance = CERTAIN - ((*misses * 4 + 1) * (CERTAIN / 4) / (*guesses + 1)).max(1);
        if guess.situation >= FIRST_REPEAT {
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
        for row in 1..4 {
            plain = simd
                .and(plain, simd.equal(simd.load_bytes(canvas.run(place + 4 - row * canvas.stride)), rank));
        }
        (simd.mask_bits(plain).trailing_ones() as usize).clamp(1, LANES)
    }

    /// Asks about each pixel in turn, and returns how many had the guessed symbol.
    #[inline(always)]
    pub(super) fn ask<C: Coder>(
        self,
        coder: &mut C,
        position: usize,
        pixels: &mut [u8],
        symbol: u8,
    ) -> usize {
        for (hits, pixel) in pixels.iter_mut().enumerate() {
            coder.begin_pixel(position + hits);
            let answer = coder.bit(*pixel == symbol, self.chance);
            #[cfg(feature = "analysis")]
            coder.explain(|| {
                let words = match self.situation {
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
        pixels.len()
    }
}
