//! An image whose pixels name entries of a palette.

use std::ops::Range;

use super::{Metadata, Rgba, RgbaImage, count_pixels, zeroed};
use crate::{Error, ErrorKind, Result};

/// One byte per pixel, row by row from the top, each naming one of at most 256 palette entries.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct IndexedImage {
    pub(crate) width: u32,
    pub(crate) height: u32,
    pub(crate) indices: Vec<u8>,
    pub(crate) palette: Vec<Rgba>,
    pub(crate) metadata: Metadata,
}

impl IndexedImage {
    /// Builds an image, checking that the parts agree.
    pub fn new(width: u32, height: u32, indices: Vec<u8>, palette: Vec<Rgba>) -> Result<Self> {
        let invalid = |message: String| Err(Error::new(ErrorKind::InvalidImage, message));
        let (pixels, given, colours) = (count_pixels(width, height)?, indices.len(), palette.len());
        if pixels != given as u64 {
            return invalid(format!(
                "a {width}×{height} image needs {pixels} indices, but {given} were given"
            ));
        }
        if !(1..=256).contains(&colours) {
            return invalid(format!("the palette has {colours} entries; give it 1 to 256"));
        }
        let highest = indices.iter().copied().fold(0, u8::max);
        if usize::from(highest) >= colours {
            return invalid(format!(
                "a pixel has index {highest}, but the palette has only {colours} entries"
            ));
        }
        Ok(Self { width, height, indices, palette, metadata: Metadata::default() })
    }

    /// The same image with other metadata.
    #[must_use]
    pub fn with_metadata(self, metadata: Metadata) -> Self {
        Self { metadata, ..self }
    }

    /// Pixels in a row.
    pub fn width(&self) -> u32 {
        self.width
    }

    /// Number of rows.
    pub fn height(&self) -> u32 {
        self.height
    }

    /// Each pixel's palette index.
    pub fn indices(&self) -> &[u8] {
        &self.indices
    }

    /// The palette, unused and duplicate entries included.
    pub fn palette(&self) -> &[Rgba] {
        &self.palette
    }

    /// Colour space, resolution and orientation.
    pub fn metadata(&self) -> &Metadata {
        &self.metadata
    }

    /// Each pixel's colour.
    pub fn colours(&self) -> impl ExactSizeIterator<Item = Rgba> + '_ {
        self.colours_at(0..self.indices.len())
    }

    pub(crate) fn colours_at(&self, positions: Range<usize>) -> impl ExactSizeIterator<Item = Rgba> + '_ {
        self.indices[positions].iter().map(|&index| self.palette[usize::from(index)])
    }

    /// The same picture with four bytes a pixel. Fails only for want of memory.
    pub fn to_rgba(&self) -> Result<RgbaImage> {
        let mut data = zeroed(self.indices.len().saturating_mul(4))?;
        data.as_chunks_mut().0.iter_mut().zip(self.colours()).for_each(|(pixel, colour)| *pixel = colour);
        Ok(RgbaImage { width: self.width, height: self.height, data, metadata: self.metadata.clone() })
    }
}
