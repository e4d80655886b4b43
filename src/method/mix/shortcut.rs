//! Settles a pixel with one look-up where the area is flat or repeats an earlier one exactly.

use super::canvas::{Canvas, Window};
use super::matches::Matches;
use super::simd::{LANES, Simd};
use crate::entropy::{CERTAIN, Coder};

const EVERY_BYTE: u64 = 0x0101_0101_0101_0101;
/// Situations: 0 for no guess, these for repeats, then a group for each flat colour.
const REPEAT_SITUATIONS: usize = 128;
const FLAT_SITUATIONS: usize = 20;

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
}

pub(super) struct Shortcut {
    tallies: Vec<Tally>,
    least_chance: u32,
    /// Guesses since one was wrong. Surprises come in groups, as along the top of a line of text.
    calm: u32,
}

impl Shortcut {
    /// The shortcut is taken where it has been wrong less than once in `odds`.
    pub(super) fn new(colours: usize, odds: u32) -> Self {
        let tallies = vec![Tally::default(); 1 + REPEAT_SITUATIONS + colours * FLAT_SITUATIONS];
        Self { tallies, least_chance: CERTAIN - CERTAIN / odds, calm: 0 }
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
        if !is_flat && (matches.streak < 4 || canvas.window(source, window[0]) != *window) {
            return Guess { rank: matched, chance: 0, is_plain: false, situation: 0 };
        }

        let from_column = canvas.get(place - matches.column_offset(x));
        let calm = usize::from(self.calm > 16) + usize::from(self.calm > 128) + usize::from(self.calm > 1024);
        let is_plain = is_flat && unlike[0] | unlike[1] | unlike[2] | unlike[3] == 0 && matched == left;
        let (rank, situation) = if is_flat {
            let doubts = if is_plain {
                4
            } else {
                usize::from(matched != left) * 2 + usize::from(from_column != left)
            };
            (left, 1 + REPEAT_SITUATIONS + usize::from(left) * FLAT_SITUATIONS + doubts * 4 + calm)
        } else {
            matches.keep_for_column(x);
            let streak = (matches.streak.ilog2() as usize - 2).min(6) / 2;
            let supporters = [left, (window[1] >> 24) as u8, from_column];
            let support =
                supporters.into_iter().fold(0, |support, rank| support * 2 + usize::from(rank == matched));
            (matched, 1 + (support * 4 + streak) * 4 + calm)
        };
        Guess { rank, chance: self.tallies[situation].chance, is_plain, situation }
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
        if *misses > super::k(7, 30) as u32 {
            (*guesses, *misses) = (*guesses / 2 + 1, *misses / 2);
        }
        *chance = CERTAIN - ((*misses * 4 + super::k(8, 1) as u32) * (CERTAIN / 4) / (*guesses + 1)).max(1);
        self.calm = if missed { 0 } else { self.calm + hits as u32 };
    }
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
                let is_flat = self.situation > REPEAT_SITUATIONS;
                let words = if is_flat { "Does the flat colour go on?" } else { "Does the repeat go on?" };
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
