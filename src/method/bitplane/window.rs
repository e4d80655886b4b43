//! Slides a template along the rows of one plane.

use std::cell::Cell;

use crate::method::Offset;

/// A row of symbols. Cells let the decoder write the current row while the window reads it.
pub(super) type Row<'a> = &'a [Cell<u8>];

/// The template's pixels, sorted so that bit 0 of a context is the rightmost of the lowest row.
/// One step to the right then shifts the context, and only pixels with no neighbour of the template
/// on their right have to be read.
pub(super) struct Window<'a> {
    offsets: Vec<Offset>,
    plane_mask: u8,
    /// Context bits that come from the shift.
    shifted: u32,
    /// 1 if the template holds the pixel to the west, which is the bit just coded.
    west: u32,
    leading: Vec<Leading<'a>>,
}

struct Leading<'a> {
    offset: Offset,
    context_bit: u32,
    /// Empty above the image.
    row: Row<'a>,
}

impl<'a> Window<'a> {
    pub(super) fn new(template: &[Offset], plane: u32) -> Self {
        let mut offsets = template.to_vec();
        offsets.sort_by_key(|&(x, y)| (-y, -x));
        let (mut shifted, mut west, mut leading) = (0, 0, Vec::new());
        for (at, &(x, y)) in offsets.iter().enumerate() {
            if (x, y) == (-1, 0) {
                west = 1;
            } else if at > 0 && offsets[at - 1] == (x.wrapping_add(1), y) {
                shifted |= 1 << at;
            } else {
                leading.push(Leading { offset: (x, y), context_bit: 1 << at, row: &[] });
            }
        }
        Self { offsets, plane_mask: 1 << plane, shifted, west, leading }
    }

    /// Moves to the start of row `y` and returns the context there.
    pub(super) fn start_row(&mut self, pixels: Row<'a>, width: usize, y: usize) -> u32 {
        let row = |up: i8| y.checked_add_signed(up.into()).map_or(&[][..], |y| &pixels[y * width..][..width]);
        for pixel in &mut self.leading {
            pixel.row = row(pixel.offset.1);
        }
        let bits = self.offsets.iter().map(|&(dx, dy)| u32::from(self.is_set(row(dy), 0, dx)));
        bits.rev().fold(0, |context, bit| context << 1 | bit)
    }

    #[inline(always)]
    fn is_set(&self, row: Row, x: usize, dx: i8) -> bool {
        row.get(x.wrapping_add_signed(dx.into())).is_some_and(|symbol| symbol.get() & self.plane_mask != 0)
    }

    /// The context at `x`, given the context and the bit at `x - 1`.
    #[inline(always)]
    pub(super) fn step(&self, context: u32, bit: bool, x: usize) -> u32 {
        let known = (context << 1 & self.shifted) | (u32::from(bit) & self.west);
        self.leading.iter().fold(known, |context, pixel| {
            context | (u32::from(self.is_set(pixel.row, x, pixel.offset.0)) * pixel.context_bit)
        })
    }

    /// The bit that fills the whole context, if one does.
    #[inline(always)]
    pub(super) fn flat_bit(&self, context: u32) -> Option<bool> {
        (context == 0 || context + 1 == 1 << self.offsets.len()).then_some(context != 0)
    }

    /// How many pixels after `x` surely keep a context that is all `bit`, for as long as they are `bit` too.
    /// This only saves work, so it looks a short way ahead and may answer too few.
    #[inline(always)]
    pub(super) fn flat_length(&self, bit: bool, x: usize) -> usize {
        const BLOCK: usize = 16;
        const LOOK_AHEAD: usize = 8 * BLOCK;
        let mask = u128::from_le_bytes([self.plane_mask; BLOCK]);
        for length in (0..LOOK_AHEAD).step_by(BLOCK) {
            let differences = self.leading.iter().fold(0, |differences, pixel| {
                let ahead = pixel.row.get((x + 1 + length).wrapping_add_signed(pixel.offset.0.into())..);
                let Some(symbols) = ahead.and_then(<[_]>::first_chunk::<BLOCK>) else { return mask };
                let bits = u128::from_le_bytes(std::array::from_fn(|at| symbols[at].get())) & mask;
                differences | if bit { bits ^ mask } else { bits }
            });
            if differences != 0 {
                return length + differences.trailing_zeros() as usize / 8;
            }
        }
        LOOK_AHEAD
    }
}
