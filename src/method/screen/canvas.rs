//! The pixels coded so far. Rows lie end to end, so a pixel's neighbours are at fixed distances from its *place*.
//!
//! Any place may be read, and the encoder and the decoder see the same there: zeros outside the canvas, and zeros for
//! the colours from the current pixel on.

use std::ops::Range;

use crate::Rgba;
use crate::simd::{LANES, Padded, Pixels, Simd};

/// Red in the low byte, then green, blue and alpha.
pub(super) type Colour = u32;

pub(super) const OPAQUE: Colour = 0xff00_0000;

pub(super) const RED: usize = 0;
pub(super) const GREEN: usize = 1;
pub(super) const BLUE: usize = 2;
pub(super) const ALPHA: usize = 3;

/// The levels of the 24 nearest pixels, a row to a word: x−8..x−1 on this row, and x−3..x+4 on the two above.
pub(super) type Window = [u64; 3];

#[inline(always)]
pub(super) fn grey(value: u8) -> Colour {
    u32::from(value) * 0x1_0101
}

#[inline(always)]
pub(super) fn channel_of(colour: Colour, number: usize) -> i32 {
    (colour >> (number % 4 * 8) & 255) as i32
}

/// A pixel's brightness over a light grey ground: one byte by which to compare many pixels at once.
#[inline(always)]
pub(super) fn level_of(colour: Colour) -> u8 {
    const GROUND: i32 = 160;
    let brightness =
        (channel_of(colour, RED) + 2 * channel_of(colour, GREEN) + channel_of(colour, BLUE)) >> 2;
    (GROUND + (((brightness - GROUND) * (channel_of(colour, ALPHA) + 1)) >> 8)) as u8
}

#[inline(always)]
fn four_times<S: Simd>(simd: S, number: u32) -> S::Bytes {
    let twice = u64::from(number) * 0x1_0000_0001;
    simd.join_bytes(twice, twice)
}

/// The items from `start` on, if there are enough.
#[inline(always)]
fn within<T, const LENGTH: usize>(items: &[T], start: usize) -> Option<&[T; LENGTH]> {
    if start <= items.len().checked_sub(LENGTH)? { items[start..].first_chunk() } else { None }
}

/// Part of a table that is known to be long enough.
#[inline(always)]
pub(super) fn part<T, const LENGTH: usize>(items: &[T], start: usize) -> &[T; LENGTH] {
    items[start..].first_chunk().expect("the table has a margin")
}

#[inline(always)]
pub(super) fn part_mut<T, const LENGTH: usize>(items: &mut [T], start: usize) -> &mut [T; LENGTH] {
    items[start..].first_chunk_mut().expect("the table has a margin")
}

pub(super) struct Canvas<'a> {
    /// Empty for an indexed image, whose pixels are opaque greys. An encoder finds them all in place.
    pub(super) colours: &'a mut [Rgba],
    /// One for each pixel, and some to spare.
    pub(super) levels: Padded<'a>,
    /// From a pixel to the one below.
    pub(super) stride: usize,
    /// The current pixel.
    pub(super) place: usize,
    /// False if an encoder finds all the colours in place.
    pub(super) is_blank: bool,
}

impl Canvas<'_> {
    /// The place of the pixel `x` to the right of `place` and `y` below it.
    #[inline(always)]
    pub(super) fn beside(&self, place: usize, x: isize, y: isize) -> usize {
        place.wrapping_add_signed(x).wrapping_add(self.stride.wrapping_mul(y as usize))
    }

    #[inline(always)]
    pub(super) fn level(&self, place: usize) -> u8 {
        self.levels.at(place)[0]
    }

    /// The levels of eight pixels, the first in the low byte.
    #[inline(always)]
    pub(super) fn eight(&self, start: usize) -> u64 {
        u64::from_le_bytes(*part(self.levels.at(start), 0))
    }

    /// The levels of two runs of eight pixels, which start this far from `place`.
    #[inline(always)]
    pub(super) fn patch<S: Simd>(&self, simd: S, place: usize, [first, second]: [usize; 2]) -> S::Bytes {
        simd.join_bytes(self.eight(place.wrapping_add(first)), self.eight(place.wrapping_add(second)))
    }

    #[inline(always)]
    pub(super) fn sixteen<S: Simd>(&self, simd: S, start: usize) -> S::Bytes {
        simd.load_bytes(self.levels.at(start))
    }

    #[inline(always)]
    pub(super) fn colour(&self, place: usize) -> Colour {
        match self.colours.get(place) {
            Some(&colour) if place < self.place => Colour::from_le_bytes(colour),
            _ if self.colours.is_empty() => OPAQUE | grey(self.level(place)),
            _ => 0,
        }
    }

    #[inline(always)]
    pub(super) fn window(&self) -> Window {
        let above = self.beside(self.place, -3, -1);
        [
            self.eight(self.place.wrapping_sub(8)),
            self.eight(above),
            self.eight(above.wrapping_sub(self.stride)),
        ]
    }

    /// The colours above left, above, above right and to the left.
    #[inline(always)]
    pub(super) fn nearest(&self, window: &Window) -> [Colour; 4] {
        let (colour, level) =
            (Colour::from_le_bytes, |word: u64, byte: u32| OPAQUE | grey((word >> (8 * byte)) as u8));
        match self.colours.get(self.beside(self.place, -1, -1)..self.place) {
            Some(&[nw, n, ne, ref between @ ..]) => {
                [colour(nw), colour(n), colour(ne), colour(*between.last().unwrap_or(&ne))]
            }
            _ if self.colours.is_empty() => {
                [level(window[1], 2), level(window[1], 3), level(window[1], 4), level(window[0], 7)]
            }
            _ => {
                let left = self.colour(self.place.wrapping_sub(1));
                [left, left, left, left]
            }
        }
    }

    /// One channel of two runs of eight pixels.
    #[inline(always)]
    pub(super) fn channel<S: Simd>(&self, simd: S, [first, second]: [usize; 2], number: usize) -> S::Words {
        let Some(coded) = self.colours.get(..self.place) else {
            let levels = simd.widen(self.patch(simd, 0, [first, second]));
            return if number == ALPHA { simd.words(0) } else { levels };
        };
        let none: &Pixels = &[[0; 4]; LANES / 2];
        simd.channel([within(coded, first).unwrap_or(none), within(coded, second).unwrap_or(none)], number)
    }

    pub(super) fn copy(&mut self, places: Range<usize>, to: usize) {
        self.levels.all_mut().copy_within(places.clone(), to);
        if !self.colours.is_empty() {
            self.colours.copy_within(places, to);
        }
    }

    /// Sets the current pixel and moves on.
    #[inline(always)]
    pub(super) fn push(&mut self, colour: Colour) {
        self.levels.at_mut(self.place)[0] = level_of(colour);
        if let Some(pixel) = self.colours.get_mut(self.place) {
            *pixel = colour.to_le_bytes();
        }
        self.place += 1;
    }

    /// Repeats the pixel to the left, or a run that ends before this one starts, and moves on.
    /// It may spill over the next 15 pixels.
    #[inline(always)]
    pub(super) fn repeat<S: Simd>(
        &mut self,
        simd: S,
        source: usize,
        colour: Colour,
        length: usize,
        sets_colours: bool,
    ) {
        let (start, end) = (self.place, self.place + length);
        let (is_flat, four, level) =
            (source + 1 == start, four_times(simd, colour), simd.bytes(self.level(source)));
        let (mut from, mut to) = (source, start);
        while to < end {
            *self.levels.at_mut(to) = simd.byte_array(if is_flat { level } else { self.sixteen(simd, from) });
            if sets_colours && to + LANES <= self.colours.len() {
                let (mut a, mut b, mut c, mut d) = (four, four, four, four);
                if !is_flat {
                    let [e, f, g, h]: &[[u8; LANES]; 4] =
                        bytemuck::cast_ref(part::<_, LANES>(self.colours, from));
                    (a, b, c, d) =
                        (simd.load_bytes(e), simd.load_bytes(f), simd.load_bytes(g), simd.load_bytes(h));
                }
                let [e, f, g, h]: &mut [[u8; LANES]; 4] =
                    bytemuck::cast_mut(part_mut::<_, LANES>(self.colours, to));
                (*e, *f, *g, *h) =
                    (simd.byte_array(a), simd.byte_array(b), simd.byte_array(c), simd.byte_array(d));
            } else if sets_colours {
                for to in to..end.min(self.colours.len()) {
                    self.colours[to] = self.colours[to - (start - source)];
                }
            }
            (from, to) = (from + LANES, to + LANES);
        }
        self.place = end;
    }
}
