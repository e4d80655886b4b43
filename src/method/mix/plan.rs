//! What a stream says before its pixels: which model to use, and how large to make the tables.
//!
//! The layout and meaning of these fields are the stream's. Their values are the encoder's choice (`survey.rs`).

use crate::entropy::Coder;

pub(super) const FAST: usize = 0;
pub(super) const BALANCED: usize = 1;
pub(super) const MAX: usize = 2;

/// Tables are sized for at least sixteen busy pixels.
const LEAST_BUSY_BITS: u32 = 4;

/// How to model a stripe of three or more colours.
#[derive(Clone, Copy, Default)]
pub(super) struct Plan {
    /// Like a photograph: busy nearly everywhere, and never the same twice. Otherwise the stripe is a
    /// drawing, with flat areas, sharp edges and repeats.
    pub(super) is_textured: bool,
    /// It may be more than the file's settings ask for.
    pub(super) effort: usize,
}

impl Plan {
    pub(super) fn code<C: Coder>(coder: &mut C, choose: impl FnOnce() -> Self) -> Self {
        let known = if C::DECODES { Self::default() } else { choose() };
        Self {
            is_textured: coder.uniform(known.is_textured.into(), 2) == 1,
            effort: coder.uniform(known.effort as u32, MAX as u32 + 1) as usize,
        }
    }
}

/// Codes log2 of the number of busy pixels, from which the tables' sizes follow.
pub(super) fn code_busy_bits<C: Coder>(coder: &mut C, symbols: &[u8], width: usize) -> u32 {
    let known = if C::DECODES { 0 } else { super::survey::busy_pixels(symbols, width).ilog2() };
    coder.uniform(known, symbols.len().ilog2() + 1).max(LEAST_BUSY_BITS)
}
