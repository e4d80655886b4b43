//! The palette, and which of its entries each symbol stands for.

use crate::Rgba;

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
}
