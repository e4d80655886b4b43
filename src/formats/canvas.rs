//! Gathering true-colour pixels, in any order, into a palette.

use super::Preview;
use super::picture::{Pixels, Request};
use crate::image::zeroed_bytes;
use crate::{Error, ErrorKind, IndexedImage, Result, Rgba};

const SLOT_BITS: u32 = 11;

/// Finds a colour's place in a palette that grows up to 256 entries.
pub(super) struct ColourTable {
    pub(super) palette: Vec<Rgba>,
    /// Open addressing. Holds an index plus one, or 0 where empty.
    slots: Vec<u16>,
}

impl ColourTable {
    pub(super) fn new(palette: Vec<Rgba>) -> Self {
        let mut table = Self { palette, slots: vec![0; 1 << SLOT_BITS] };
        for index in (0..table.palette.len()).rev() {
            let slot = table.slot_of(table.palette[index]);
            table.slots[slot] = index as u16 + 1;
        }
        table
    }

    fn slot_of(&self, colour: Rgba) -> usize {
        let mut slot = (u32::from_le_bytes(colour).wrapping_mul(0x9e37_79b1) >> (32 - SLOT_BITS)) as usize;
        while self.slots[slot] != 0 && self.palette[usize::from(self.slots[slot] - 1)] != colour {
            slot = (slot + 1) % (1 << SLOT_BITS);
        }
        slot
    }

    /// None when the colour is new and the palette is full.
    #[inline]
    pub(super) fn index_of(&mut self, colour: Rgba) -> Option<u8> {
        let slot = self.slot_of(colour);
        if self.slots[slot] == 0 {
            if self.palette.len() == 256 {
                return None;
            }
            self.palette.push(colour);
            self.slots[slot] = self.palette.len() as u16;
        }
        Some((self.slots[slot] - 1) as u8)
    }

    /// Sorts the palette, so that it does not depend on the order in which a format stores its pixels.
    fn into_image(self, width: u32, height: u32, mut indices: Vec<u8>) -> Result<IndexedImage> {
        let mut palette = self.palette.clone();
        palette.sort_by_key(|&[red, green, blue, alpha]| {
            (alpha, 299 * u32::from(red) + 587 * u32::from(green) + 114 * u32::from(blue), red, green)
        });
        let mut sorted = Self::new(palette);
        let mut new_index = [0; 256];
        for (new, &colour) in new_index.iter_mut().zip(&self.palette) {
            *new = sorted.index_of(colour).unwrap_or(0);
        }
        indices.iter_mut().for_each(|index| *index = new_index[usize::from(*index)]);
        IndexedImage::new(width, height, indices, sorted.palette)
    }
}

/// None when there are more than 256 colours.
pub(super) fn index_exactly(colours: &Preview) -> Result<Option<IndexedImage>> {
    let mut table = ColourTable::new(Vec::new());
    let mut indices = zeroed_bytes(colours.rgba.len() / 4)?;
    for (index, &colour) in indices.iter_mut().zip(colours.rgba.as_chunks().0) {
        let Some(found) = table.index_of(colour) else { return Ok(None) };
        *index = found;
    }
    table.into_image(colours.width, colours.height, indices).map(Some)
}

/// Holds one byte a pixel and stops at the 257th colour, unless the request accepts any colours.
pub(super) struct Canvas {
    width: u32,
    height: u32,
    /// Indices into the table, or RGBA when there is none.
    bytes: Vec<u8>,
    table: Option<ColourTable>,
    rounded: bool,
}

impl Canvas {
    pub(super) fn new(width: u32, height: u32, request: &Request) -> Result<Self> {
        let pixels = request.limits.check_pixels(width, height)?;
        let table = (!request.any_colours).then(|| ColourTable::new(Vec::new()));
        let bytes = zeroed_bytes(if request.any_colours { pixels * 4 } else { pixels })?;
        Ok(Self { width, height, bytes, table, rounded: false })
    }

    #[inline]
    pub(super) fn put(&mut self, position: usize, colour: Rgba) -> Result<()> {
        match &mut self.table {
            Some(table) => self.bytes[position] = table.index_of(colour).ok_or_else(too_many_colours)?,
            None => self.bytes.as_chunks_mut().0[position] = colour,
        }
        Ok(())
    }

    /// Scales a sample from 0..=max to a byte. Samples finer than a byte must be exact, or be allowed to round.
    #[inline]
    pub(super) fn narrow(&mut self, sample: u32, max: u32) -> Result<u8> {
        if max == 255 {
            return Ok(sample as u8);
        }
        let (scaled, max) = (u64::from(sample) * 255, u64::from(max));
        if max > 255 && scaled % max != 0 {
            self.round()?;
        }
        Ok(((scaled + max / 2) / max) as u8)
    }

    /// Records that detail finer than 8 bits is lost, if that is allowed.
    pub(super) fn round(&mut self) -> Result<()> {
        if self.table.is_some() {
            let message = "the image has samples finer than 8 bits, which a palette cannot hold; \
                           quantise it, which loses that detail";
            return Err(Error::new(ErrorKind::TooManyColours, message));
        }
        self.rounded = true;
        Ok(())
    }

    pub(super) fn finish(self) -> Result<Pixels> {
        let Self { width, height, bytes, table, rounded } = self;
        match table {
            Some(table) => table.into_image(width, height, bytes).map(Pixels::Indexed),
            None => Ok(Pixels::Direct { colours: Preview { width, height, rgba: bytes }, rounded }),
        }
    }
}

#[cold]
fn too_many_colours() -> Error {
    let message = "the image has more than 256 colours; quantise it, which loses some of them";
    Error::new(ErrorKind::TooManyColours, message)
}
