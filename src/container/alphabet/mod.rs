//! The palette, and which of its entries each symbol stands for.

use super::bytes::{Reader, put_section};
use crate::{Error, Result, Rgba};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Alphabet {
    pub(crate) palette: Vec<Rgba>,
    /// Each symbol's palette index.
    pub(crate) indices: Vec<u8>,
}

impl Alphabet {
    /// Each symbol's colour.
    pub(crate) fn colours(&self) -> Vec<Rgba> {
        self.indices.iter().map(|&index| self.palette[usize::from(index)]).collect()
    }

    /// A palette sorted by this key takes the fewest bytes.
    pub(crate) fn cheapest_order(&[red, green, blue, alpha]: &Rgba) -> u32 {
        u32::from_be_bytes([alpha, green, red, blue])
    }

    pub(super) fn read(reader: &mut Reader) -> Result<Self> {
        let palette = reader.section()?.as_chunks().0.to_vec();
        let indices = reader.section()?.to_vec();
        let is_valid = palette.len() <= 256 && (1..=palette.len()).contains(&indices.len());
        if !is_valid || indices.iter().any(|&index| usize::from(index) >= palette.len()) {
            return Err(Error::corrupt());
        }
        Ok(Self { palette, indices })
    }

    pub(super) fn write(&self, bytes: &mut Vec<u8>) {
        put_section(bytes, self.palette.as_flattened());
        put_section(bytes, &self.indices);
    }
}
