//! Giving true colours a palette, where one can hold them exactly.

use crate::image::zeroed;
use crate::{IndexedImage, Result, Rgba, RgbaImage};

const SLOT_BITS: u32 = 11;

/// Finds a colour's place in a palette that grows up to 256 entries.
pub(crate) struct ColourTable {
    pub(crate) palette: Vec<Rgba>,
    /// Open addressing. Holds an index plus one, or 0 where empty.
    slots: Vec<u16>,
}

impl ColourTable {
    pub(crate) fn new(palette: Vec<Rgba>) -> Self {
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

    /// None when the colour is not in the palette.
    #[inline]
    pub(crate) fn find(&self, colour: Rgba) -> Option<u8> {
        self.slots[self.slot_of(colour)].checked_sub(1).map(|index| index as u8)
    }

    /// None when the colour is new and the palette is full.
    #[inline]
    pub(crate) fn index_of(&mut self, colour: Rgba) -> Option<u8> {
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

    /// Fills `indices`, or gives None at the first colour that finds no room.
    #[inline]
    pub(crate) fn index_all(
        &mut self,
        colours: impl Iterator<Item = Rgba>,
        indices: &mut [u8],
    ) -> Option<()> {
        let mut last = None;
        for (index, colour) in indices.iter_mut().zip(colours) {
            *index = match last {
                Some((repeated, index)) if repeated == colour => index,
                _ => last.insert((colour, self.index_of(colour)?)).1,
            };
        }
        Some(())
    }

    /// Sorts the palette, so that it does not depend on the order in which a format stores its pixels.
    pub(crate) fn into_image(self, width: u32, height: u32, mut indices: Vec<u8>) -> Result<IndexedImage> {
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
pub(crate) fn index_exactly(image: &RgbaImage) -> Result<Option<IndexedImage>> {
    let (mut table, mut indices) = (ColourTable::new(Vec::new()), zeroed(image.pixels().len())?);
    if table.index_all(image.pixels().iter().copied(), &mut indices).is_none() {
        return Ok(None);
    }
    Ok(Some(table.into_image(image.width, image.height, indices)?.with_metadata(image.metadata.clone())))
}
