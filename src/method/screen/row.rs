//! Walks along a row: a run wherever one is nearly certain, and else a single pixel.

use std::ops::Range;

use super::canvas::{Colour, OPAQUE, grey};
use super::contexts::{GROUND, ROW};
use super::model::{COLUMNS, Scan};
use crate::Result;
use crate::entropy::Coder;
use crate::method::Stripe;
use crate::simd::{self, Simd, Task};

/// Progress is reported at every multiple of this many pixels.
const REPORT_PIXELS: usize = 1 << 15;
/// A flat run must be this long for its colour to count as the ground.
const LEAST_GROUND_RUN: usize = 4;

struct Walk<'a, 'b, C> {
    scan: &'a mut Scan<'b>,
    coder: &'a mut C,
    columns: Range<usize>,
}

impl<C: Coder> Task for Walk<'_, '_, C> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) {
        self.scan.walk(simd, self.coder, self.columns);
    }
}

impl Scan<'_> {
    /// Codes these columns of the stripe's row `y`, whose place on the canvas is `start`.
    /// `samples` are the whole stripe's, or empty if they are the canvas's own colours.
    #[inline(never)]
    pub(super) fn code_span<C: Coder>(
        &mut self,
        coder: &mut C,
        stripe: &Stripe,
        samples: &mut [u8],
        y: usize,
        start: usize,
        mut columns: Range<usize>,
    ) -> Result<()> {
        self.state.features[ROW] = y as u32 + 2;
        let is_indexed = self.canvas.colours.is_empty();
        while !columns.is_empty() {
            let (column, position, place) =
                (columns.start % COLUMNS, y * stripe.width + columns.start, start + columns.start);
            let length = columns.len().min(COLUMNS - column);
            if position % REPORT_PIXELS < length {
                stripe.report(position, stripe.width * stripe.height)?;
            }
            if !C::DECODES {
                let truth = self.truth[column..][..length].iter_mut();
                if is_indexed {
                    truth.zip(&samples[position..]).for_each(|(truth, &symbol)| {
                        *truth = OPAQUE | grey(self.state.ranks[usize::from(symbol)])
                    });
                } else {
                    let pixels =
                        if samples.is_empty() { &*self.canvas.colours } else { samples.as_chunks().0 };
                    truth
                        .zip(&pixels[position..])
                        .for_each(|(truth, &pixel)| *truth = Colour::from_le_bytes(pixel));
                }
            }
            self.canvas.place = place;
            simd::run(Walk { scan: self, coder, columns: column..column + length });
            if C::DECODES && is_indexed {
                let ranks = &self.canvas.levels.all()[place..][..length];
                samples[position..]
                    .iter_mut()
                    .zip(ranks)
                    .for_each(|(symbol, &rank)| *symbol = self.state.symbols[usize::from(rank)]);
            } else if C::DECODES && !samples.is_empty() {
                samples.as_chunks_mut().0[position..][..length]
                    .copy_from_slice(&self.canvas.colours[place..][..length]);
            }
            columns.start += length;
        }
        Ok(())
    }

    #[cfg_attr(target_arch = "x86_64", inline(always))]
    #[cfg_attr(target_arch = "wasm32", inline(never))]
    fn walk<S: Simd, C: Coder>(
        &mut self,
        simd: S,
        coder: &mut C,
        Range { start: mut column, end }: Range<usize>,
    ) {
        while column < end {
            let guess = self.guess_run(simd, column % COLUMNS, end - column);
            let (state, canvas) = (&mut *self.state, &mut self.canvas);
            state.pixel.forget_refusals();
            if guess.length > 0 {
                let hits = guess.code(coder, canvas, if C::DECODES { &[] } else { &self.truth[column..] });
                let (is_flat, matches) = (guess.source + 1 == canvas.place, &mut state.matches);
                state.runs.learn(&guess, hits, hits < guess.length);
                canvas.repeat(simd, guess.source, guess.colour, hits, C::DECODES || canvas.is_blank);
                if !is_flat {
                    matches.extend_streak(hits, true);
                    for four in
                        state.offsets[column % COLUMNS..].as_chunks_mut::<4>().0.iter_mut().take(hits / 4)
                    {
                        *four = [matches.offset, matches.offset, matches.offset, matches.offset];
                    }
                    state.offsets[(column + hits).wrapping_sub(1) % COLUMNS] = matches.offset;
                } else if hits > 0 {
                    matches.extend_streak(1, guess.follows_match);
                    if hits >= LEAST_GROUND_RUN {
                        state.features[GROUND] = guess.colour;
                    }
                }
                column += hits;
                if hits == guess.length {
                    continue;
                }
                state.pixel.refuse(if is_flat { guess.colour } else { canvas.colour(guess.source + hits) });
            }
            state.pixel.column = column;
            if !C::DECODES {
                state.pixel.truth = self.truth[column];
            }
            coder.begin_pixel(canvas.place);
            let colour = self.code_pixel(simd, coder);
            let state = &mut *self.state;
            if guess.length == 0 && guess.odds > 0 {
                state.runs.learn(&guess, usize::from(colour == guess.colour), colour != guess.colour);
            }
            state.matches.extend_streak(1, colour == state.matches.best.colour);
            self.canvas.push(colour);
            column += 1;
        }
    }
}
