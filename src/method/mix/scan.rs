//! The pass over a stripe that all models share: the shortcut where it is safe, the model elsewhere.

use std::ops::Range;

use super::canvas::{Canvas, Window};
use super::matches::Matches;
use super::shortcut::Shortcut;
use crate::Result;
use crate::entropy::Coder;
use crate::method::Stripe;
use crate::simd::Simd;

/// Longer rows are folded: the stripe's pixels are taken in order, as rows of this length. That keeps small
/// what is stored for each column.
const MAX_WIDTH: usize = 1 << 16;
const PIXELS_PER_REPORT: usize = 1 << 15;

/// A stripe to code.
pub(super) struct Job<'a, C> {
    pub(super) coder: &'a mut C,
    pub(super) symbols: &'a mut [u8],
    pub(super) stripe: &'a Stripe<'a>,
}

/// What has been coded so far. Models know a colour by its *rank*, a numbering of their own.
#[derive(Clone)]
pub(super) struct Scene {
    pub(super) canvas: Canvas,
    pub(super) matches: Matches,
    /// Each rank's symbol.
    pub(super) symbols: Vec<u8>,
}

/// A pixel that the shortcut did not settle.
pub(super) struct Site {
    pub(super) x: usize,
    pub(super) y: usize,
    /// In the canvas.
    pub(super) place: usize,
    pub(super) window: Window,
    /// The shortcut's guess, and the probability that it is right: 0 if there is none.
    pub(super) guess: u8,
    pub(super) guess_chance: u32,
    /// A rank that the shortcut has asked about, and been told no.
    pub(super) refused: Option<u8>,
}

pub(super) trait PixelModel<S: Simd, C: Coder> {
    /// Whether it needs to be told of the pixels that it does not code.
    fn notes_skips(&self) -> bool;

    /// Notes pixels that the shortcut settled.
    fn skip(&mut self, places: Range<usize>, rank: u8);

    /// Codes a pixel's rank. The decoder's `known` means nothing.
    fn code(&mut self, simd: S, coder: &mut C, scene: &mut Scene, site: &Site, known: u8) -> u8;
}

#[derive(Clone)]
struct Pass {
    scene: Scene,
    shortcut: Shortcut,
    /// Each symbol's rank.
    ranks: [u8; 256],
    width: usize,
    notes_skips: bool,
}

impl<C: Coder> Job<'_, C> {
    /// The length of a row. After folding, the last one may be short.
    pub(super) fn width(&self) -> usize {
        self.stripe.width.min(MAX_WIDTH)
    }

    pub(super) fn canvas(&self) -> Result<Canvas> {
        Canvas::new(self.width(), self.symbols.len().div_ceil(self.width()))
    }

    #[inline(always)]
    pub(super) fn scan<S: Simd>(
        self,
        simd: S,
        scene: Scene,
        shortcut: Shortcut,
        model: &mut (impl PixelModel<S, C> + Clone + 'static),
    ) -> Result<()> {
        #[cfg(feature = "analysis")]
        if C::METERS {
            return self.scan_with_checkpoints(simd, scene, shortcut, model.clone());
        }
        // One copy of the loop for all models keeps the decoder small.
        #[cfg(target_arch = "wasm32")]
        let model: &mut dyn PixelModel<S, C> = model;
        let width = self.width();
        Pass { scene, shortcut, ranks: [0; 256], width, notes_skips: model.notes_skips() }
            .code_rows(simd, self, model)
    }

    /// The same pass for a meter, which may stop after the traced pixel and start shortly before it.
    #[cfg(feature = "analysis")]
    #[inline(always)]
    fn scan_with_checkpoints<S: Simd>(
        self,
        simd: S,
        scene: Scene,
        shortcut: Shortcut,
        model: impl PixelModel<S, C> + Clone + 'static,
    ) -> Result<()> {
        let (width, pixels) = (self.width(), self.symbols.len());
        let mut state =
            (Pass { scene, shortcut, ranks: [0; 256], width, notes_skips: model.notes_skips() }, model);
        state.0.rank_symbols();
        let first_row = self.coder.resume(&mut state) / width;
        for (y, row) in self.symbols.chunks_mut(width).enumerate().skip(first_row) {
            self.stripe.report(y * width, pixels)?;
            self.coder.checkpoint(y * width, &state);
            let (pass, model) = &mut state;
            #[cfg(target_arch = "wasm32")]
            let model: &mut dyn PixelModel<S, C> = model;
            pass.code_row(simd, self.coder, model, row, y);
            if self.coder.trace_is_complete() {
                break;
            }
        }
        Ok(())
    }
}

impl Pass {
    #[inline(always)]
    fn rank_symbols(&mut self) {
        for (rank, &symbol) in self.scene.symbols.iter().enumerate() {
            self.ranks[usize::from(symbol)] = rank as u8;
        }
    }

    #[cfg_attr(not(target_arch = "wasm32"), inline(always))]
    #[cfg_attr(target_arch = "wasm32", inline(never))]
    fn code_rows<S: Simd, C: Coder>(
        &mut self,
        simd: S,
        job: Job<C>,
        model: &mut (impl PixelModel<S, C> + ?Sized),
    ) -> Result<()> {
        self.rank_symbols();
        let pixels = job.symbols.len();
        for (y, row) in job.symbols.chunks_mut(self.width).enumerate() {
            if y * self.width % PIXELS_PER_REPORT < self.width {
                job.stripe.report(y * self.width, pixels)?;
            }
            self.code_row(simd, job.coder, model, row, y);
        }
        Ok(())
    }

    /// A function of its own in wasm, since engines swap in optimised code only at a call.
    #[cfg_attr(not(target_arch = "wasm32"), inline(always))]
    #[cfg_attr(target_arch = "wasm32", inline(never))]
    fn code_row<S: Simd, C: Coder>(
        &mut self,
        simd: S,
        coder: &mut C,
        model: &mut (impl PixelModel<S, C> + ?Sized),
        row: &mut [u8],
        y: usize,
    ) {
        let Self { scene, shortcut, ranks, width, notes_skips } = self;
        let start = scene.canvas.origin + y * scene.canvas.stride;
        let (mut x, mut left, mut refused) = (0, scene.canvas.word(start - 8), None);
        while x < row.len() {
            let (place, position) = (start + x, y * *width + x);
            let window = scene.canvas.window(place, left);
            let guess = shortcut.guess(&scene.canvas, &mut scene.matches, place, x, &window);
            let (rank, length) = if shortcut.is_sure(guess) && refused.is_none() {
                let reach = guess.reach(simd, &scene.canvas, &scene.matches, place).min(row.len() - x);
                let hits = guess.ask(
                    simd,
                    coder,
                    position,
                    &mut row[x..],
                    reach,
                    scene.symbols[usize::from(guess.rank)],
                );
                refused = (hits < reach).then_some(guess.rank);
                shortcut.learn(guess, hits, hits < reach);
                if *notes_skips {
                    model.skip(place..place + hits, guess.rank);
                }
                (guess.rank, hits)
            } else {
                coder.begin_pixel(position);
                let guess_chance = if refused.is_none() { guess.chance } else { 0 };
                let site = Site { x, y, place, window, guess: guess.rank, guess_chance, refused };
                let rank = model.code(simd, coder, scene, &site, ranks[usize::from(row[x])]);
                row[x] = scene.symbols[usize::from(rank)];
                if refused.take().is_none() {
                    shortcut.learn(guess, usize::from(rank == guess.rank), rank != guess.rank);
                }
                (rank, 1)
            };
            if length > 0 {
                let matches = &mut scene.matches;
                matches.streak = (matches.streak + length as u32) * u32::from(matches.best.rank == rank);
                shortcut.remember(guess, rank);
                scene.canvas.set(place, length, rank);
                // A longer run starts from a window that has its colour already.
                left = left >> 8 | u64::from(rank) << 56;
                x += length;
            }
        }
        scene.canvas.finish_row(start, *width);
    }
}
