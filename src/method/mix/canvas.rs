//! The pixels coded so far, with a margin so that any neighbour can be read.

use crate::Result;
use crate::image::zeroed_bytes;

/// Rows above the pixel that a model may read, at the pixel or at its match.
pub(super) const ROWS_SEEN: usize = 12;
/// Rows below a place that a model may read. Until they are coded they hold zeros, or a run's spill.
const ROWS_BELOW: usize = 4;
const SIDE_MARGIN: usize = 32;

/// The 32 nearest pixels, a row to a word: x−8..x−1 on this row, and x−3..x+4 on the three above.
pub(super) type Window = [u64; 4];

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
        let stride = if width < 8 { width } else { width + 4 };
        let origin = (ROWS_SEEN + 2) * stride + SIDE_MARGIN;
        Ok(Self {
            pixels: zeroed_bytes(origin + stride * (height + ROWS_BELOW) + SIDE_MARGIN)?,
            stride,
            origin,
        })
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
            let eight = (u64::from(rank) * 0x0101_0101_0101_0101).to_le_bytes();
            let run = &mut self.pixels[place..place + 16];
            run[..8].copy_from_slice(&eight);
            run[8..].copy_from_slice(&eight);
        }
    }

    #[inline(always)]
    pub(super) fn run<const LENGTH: usize>(&self, start: usize) -> &[u8; LENGTH] {
        self.pixels[start..start + LENGTH].as_array().unwrap_or(&[0; LENGTH])
    }

    #[inline(always)]
    pub(super) fn word(&self, start: usize) -> u64 {
        u64::from_le_bytes(*self.run(start))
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
            self.pixels[start + width..][..4].copy_from_slice(&[last, last, first, first]);
        }
    }
}
