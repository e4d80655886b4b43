//! The pass over a stripe that all models share: the shortcut where it is safe, the model elsewhere.

use std::ops::Range;

use super::canvas::{Canvas, Window};
use super::matches::Matches;
use super::shortcut::{Guess, Shortcut};
use super::simd::Simd;
use crate::Result;
use crate::entropy::Coder;
use crate::method::Stripe;

/// Longer rows are folded, so that what is kept per column stays small.
const MAX_WIDTH: usize = 1 << 16;

/// A stripe to code.
pub(super) struct Job<'a, C> {
    pub(super) coder: &'a mut C,
    pub(super) symbols: &'a mut [u8],
    pub(super) stripe: &'a Stripe<'a>,
}

/// What has been coded so far. Models know a colour by its *rank*, a numbering of their own.
pub(super) struct Scene {
    pub(super) canvas: Canvas,
    pub(super) matches: Matches,
    /// Each rank's symbol.
    pub(super) symbols: Vec<u8>,
}

/// A pixel that the shortcut did not settle.
#[derive(Clone, Copy)]
pub(super) struct Site {
    pub(super) x: usize,
    pub(super) y: usize,
    /// In the canvas.
    pub(super) place: usize,
    pub(super) window: Window,
    pub(super) guess: Guess,
    /// Whether the shortcut has asked about its guess, and been told no.
    pub(super) was_refused: bool,
}

pub(super) trait PixelModel<S: Simd, C: Coder> {
    /// Notes pixels that the shortcut settled.
    fn skip(&mut self, places: Range<usize>, rank: u8);

    /// Codes a pixel's rank. The decoder's `known` means nothing.
    fn code(&mut self, simd: S, coder: &mut C, scene: &mut Scene, site: &Site, known: u8) -> u8;
}

impl<C: Coder> Job<'_, C> {
    /// The length of a row. After folding, the last one may be short.
    pub(super) fn width(&self) -> usize {
        self.stripe.width.min(MAX_WIDTH)
    }

    pub(super) fn canvas(&self) -> Result<Canvas> {
        Canvas::new(self.width(), self.symbols.len().div_ceil(self.width()))
    }

    /// The shortcut is taken where it has been wrong less than once in `shortcut_odds`.
    #[inline(always)]
    pub(super) fn scan<S: Simd>(
        self,
        simd: S,
        scene: Scene,
        model: &mut impl PixelModel<S, C>,
        shortcut_odds: u32,
    ) -> Result<()> {
        // One copy of the loop keeps the decoder small.
        #[cfg(target_arch = "wasm32")]
        let model: &mut dyn PixelModel<S, C> = model;
        self.scan_rows(simd, scene, model, shortcut_odds)
    }

    #[cfg_attr(target_arch = "x86_64", inline(always))]
    #[cfg_attr(target_arch = "wasm32", inline(never))]
    fn scan_rows<S: Simd, M: PixelModel<S, C> + ?Sized>(
        self,
        simd: S,
        scene: Scene,
        model: &mut M,
        shortcut_odds: u32,
    ) -> Result<()> {
        let width = self.width();
        let mut pass = Pass {
            shortcut: Shortcut::new(scene.symbols.len(), shortcut_odds),
            scene,
            ranks: [0; 256],
            width,
        };
        for (rank, &symbol) in pass.scene.symbols.iter().enumerate() {
            pass.ranks[usize::from(symbol)] = rank as u8;
        }
        for (y, row) in self.symbols.chunks_mut(width).enumerate() {
            if y * width % (1 << 15) < width {
                self.stripe.report(y * width, self.stripe.width * self.stripe.height)?;
            }
            pass.code_row(simd, self.coder, model, row, y);
            if self.coder.trace_is_complete() {
                break;
            }
        }
        Ok(())
    }
}

struct Pass {
    scene: Scene,
    shortcut: Shortcut,
    /// Each symbol's rank.
    ranks: [u8; 256],
    width: usize,
}

impl Pass {
    #[cfg_attr(target_arch = "x86_64", inline(always))]
    #[cfg_attr(target_arch = "wasm32", inline(never))]
    fn code_row<S: Simd, C: Coder, M: PixelModel<S, C> + ?Sized>(
        &mut self,
        simd: S,
        coder: &mut C,
        model: &mut M,
        row: &mut [u8],
        y: usize,
    ) {
        let Self { scene, shortcut, ranks, width } = self;
        let start = scene.canvas.origin + y * scene.canvas.stride;
        let mut left = scene.canvas.word(start - 8);
        let (mut x, mut was_refused) = (0, false);
        while x < row.len() {
            let (place, position) = (start + x, y * *width + x);
            let window = scene.canvas.window(place, left);
            let guess = shortcut.guess(&scene.canvas, &mut scene.matches, place, x, &window);
            let (rank, length) = if shortcut.is_sure(guess) && !was_refused {
                let reach = guess.reach(simd, &scene.canvas, &scene.matches, place).min(row.len() - x);
                let hits = guess.ask(
                    coder,
                    position,
                    &mut row[x..x + reach],
                    scene.symbols[usize::from(guess.rank)],
                );
                was_refused = hits < reach;
                shortcut.learn(guess, hits, was_refused);
                model.skip(place..place + hits, guess.rank);
                (guess.rank, hits)
            } else {
                super::count(3);
                coder.begin_pixel(position);
                let site = Site { x, y, place, window, guess, was_refused };
                let rank = model.code(simd, coder, scene, &site, ranks[usize::from(row[x])]);
                row[x] = scene.symbols[usize::from(rank)];
                if !std::mem::take(&mut was_refused) {
                    shortcut.learn(guess, usize::from(rank == guess.rank), rank != guess.rank);
                }
                (rank, 1)
            };
            if length > 0 {
                let matches = &mut scene.matches;
                matches.streak = (matches.streak + length as u32) * u32::from(matches.best.rank == rank);
                scene.canvas.set(place, length, rank);
                // A longer run starts from a window that has its colour already.
                left = left >> 8 | u64::from(rank) << 56;
                x += length;
            }
        }
        scene.canvas.finish_row(start, *width);
    }
}
