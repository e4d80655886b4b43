//! A stripe's symbols inside a border of zeros, so that reading a neighbour needs no test of the edges.

use std::ops::Range;

use super::options::{SEARCH_HEIGHT, SEARCH_WIDTH};
use crate::Result;
use crate::image::zeroed;
use crate::method::{MethodOption, Offset, Stripe};

/// The searches read this many cells at once.
pub(super) const LANES: usize = 16;
/// How far the deepest context of nearest pixels reaches.
const NEAREST_REACH: usize = 6;
/// How far around a pixel, and so below it, the higher planes are looked at.
pub(super) const HIGHER_REACH: usize = 2;

pub(super) struct Canvas {
    pub(super) cells: Vec<u8>,
    pub(super) width: usize,
    pub(super) height: usize,
    /// The border's thickness. Neighbouring rows share one side border.
    pub(super) side: usize,
    pub(super) top: usize,
    pub(super) bottom: usize,
}

impl Canvas {
    pub(super) fn new(symbols: &[u8], stripe: &Stripe) -> Result<Self> {
        let Stripe { width, height, settings, .. } = *stripe;
        let reach = |option: MethodOption| {
            let searched = if settings.has(option.name) { settings.number(option.name) } else { 0 };
            NEAREST_REACH.max(searched as usize)
        };
        // Offsets that never land inside the stripe are not used, which keeps the border of a thin one small.
        let side = reach(SEARCH_WIDTH).min(width - 1);
        let (top, bottom) = (reach(SEARCH_HEIGHT).min(height - 1), HIGHER_REACH.min(height - 1));
        let cells = zeroed((top + height + bottom) * (width + side) + side + LANES)?;
        let mut canvas = Self { cells, width, height, side, top, bottom };
        for (y, symbols) in symbols.chunks(width).enumerate() {
            let row = canvas.row(y);
            canvas.cells[row].copy_from_slice(symbols);
        }
        Ok(canvas)
    }

    pub(super) fn copy_to(&self, symbols: &mut [u8]) {
        for (y, symbols) in symbols.chunks_mut(self.width).enumerate() {
            symbols.copy_from_slice(&self.cells[self.row(y)]);
        }
    }

    pub(super) fn stride(&self) -> usize {
        self.width + self.side
    }

    /// Where a row's pixels lie in `cells`.
    pub(super) fn row(&self, y: usize) -> Range<usize> {
        let start = (self.top + y) * self.stride() + self.side;
        start..start + self.width
    }

    /// Whether the border is thick enough for this offset.
    pub(super) fn reaches(&self, (x, y): Offset) -> bool {
        let rows = if y < 0 { self.top } else { self.bottom };
        usize::from(x.unsigned_abs()) <= self.side && usize::from(y.unsigned_abs()) <= rows
    }

    /// Whether a row has the same bits under `mask` as the row above.
    pub(super) fn repeats(&self, y: usize, mask: u8) -> bool {
        let row = self.cells[self.row(y)].iter();
        let differences = match y.checked_sub(1) {
            Some(above) => row.zip(&self.cells[self.row(above)]).fold(0, |all, (a, b)| all | (a ^ b)),
            None => row.fold(0, |all, cell| all | cell),
        };
        differences & mask == 0
    }

    /// Copies the bits under `mask` from the row above.
    pub(super) fn repeat(&mut self, y: usize, mask: u8) {
        let Some(above) = y.checked_sub(1) else { return };
        let (above, row) = (self.row(above), self.row(y));
        let (earlier, later) = self.cells.split_at_mut(row.start);
        later.iter_mut().zip(&earlier[above]).for_each(|(cell, above)| *cell |= above & mask);
    }
}
