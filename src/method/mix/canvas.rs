//! The pixels coded so far, with a margin so that any neighbour can be read.

use crate::Result;
use crate::image::zeroed;
use crate::simd::{LANES, Simd, in_every_byte};

/// Rows above the pixel that a model may read, at the pixel or at its match.
pub(super) const ROWS_SEEN: usize = 12;
/// Rows below a place that a model may read. Until they are coded they hold zeros, or a run's spill.
const ROWS_BELOW: usize = 4;
const SIDE_MARGIN: usize = 32;
/// Pixels between the end of a row and the start of the next.
pub(super) const GAP: usize = 4;
const LEAST_WIDTH_FOR_GAP: usize = 8;
const LONGEST_RUN: usize = 16;

/// The 32 nearest pixels, a row to a word: x−8..x−1 on this row, and x−3..x+4 on the three above.
pub(super) type Window = [u64; 4];

#[inline(always)]
pub(super) fn left(window: &Window) -> u8 {
    (window[0] >> 56) as u8
}

#[inline(always)]
pub(super) fn above(window: &Window) -> u8 {
    (window[1] >> 24) as u8
}

#[derive(Clone)]
pub(super) struct Canvas {
    pixels: Vec<u8>,
    /// From a pixel to the one below.
    pub(super) stride: usize,
    /// The place of the first pixel.
    pub(super) origin: usize,
}

impl Canvas {
    pub(super) fn new(width: usize, height: usize) -> Result<Self> {
        // Rows are joined end to end, with a gap that is left out where it would dwarf the image.
        let stride = if width < LEAST_WIDTH_FOR_GAP { width } else { width + GAP };
        let origin = (ROWS_SEEN + 2) * stride + SIDE_MARGIN;
        Ok(Self { pixels: zeroed(origin + stride * (height + ROWS_BELOW) + SIDE_MARGIN)?, stride, origin })
    }

    #[inline(always)]
    pub(super) fn get(&self, place: usize) -> u8 {
        self.pixels[place]
    }

    /// Sets a pixel, or a run of up to sixteen. What a run spills past its end is overwritten later.
    #[inline(always)]
    pub(super) fn set(&mut self, place: usize, length: usize, rank: u8) {
        if length == 1 {
            self.pixels[place] = rank;
        } else {
            let eight = in_every_byte(rank).to_le_bytes();
            let run = &mut self.pixels[place..place + LONGEST_RUN];
            run[..8].copy_from_slice(&eight);
            run[8..].copy_from_slice(&eight);
        }
    }

    #[inline(always)]
    pub(super) fn run<const LENGTH: usize>(&self, start: usize) -> &[u8; LENGTH] {
        // Put this way, a function's many reads cost one comparison each.
        let last = self.pixels.len().checked_sub(LONGEST_RUN).unwrap_or_else(|| unreachable!());
        assert!(start <= last);
        self.pixels[start..].first_chunk().unwrap_or_else(|| unreachable!())
    }

    #[inline(always)]
    pub(super) fn word(&self, start: usize) -> u64 {
        u64::from_le_bytes(*self.run(start))
    }

    /// The sixteen pixels before a place. The last eight come from its window, as reading back a fresh write is slow.
    #[inline(always)]
    pub(super) fn beside<S: Simd>(&self, simd: S, place: usize, window: &Window) -> S::Bytes {
        simd.join_bytes(self.word(place - LANES), window[0])
    }

    /// `left` is the window's first word. The caller keeps it, as reading back a fresh write is slow.
    #[inline(always)]
    pub(super) fn window(&self, place: usize, left: u64) -> Window {
        let above = place - 3 - self.stride;
        [left, self.word(above), self.word(above - self.stride), self.word(above - 2 * self.stride)]
    }

    /// Whether the three rows above a place are the window's.
    #[inline(always)]
    pub(super) fn has_rows_above(&self, place: usize, window: &Window) -> bool {
        let other = self.window(place, 0);
        (other[1] ^ window[1]) | (other[2] ^ window[2]) | (other[3] ^ window[3]) == 0
    }

    /// Fills the gap after a row with copies of the row's ends, so that the image's edge is no edge.
    pub(super) fn finish_row(&mut self, start: usize, width: usize) {
        if self.stride > width {
            let (first, last) = (self.pixels[start], self.pixels[start + width - 1]);
            self.pixels[start + width..][..GAP].copy_from_slice(&[last, last, first, first]);
        }
    }
}
