//! An image of any number of colours.

use super::{Metadata, Rgba, count_pixels};
use crate::{Error, ErrorKind, Result};

/// Four bytes per pixel, row by row from the top: red, green, blue and straight alpha.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RgbaImage {
    pub(crate) width: u32,
    pub(crate) height: u32,
    pub(crate) data: Vec<u8>,
    pub(crate) metadata: Metadata,
}

impl RgbaImage {
    /// Builds an image, checking that the data has its size.
    pub fn new(width: u32, height: u32, data: Vec<u8>) -> Result<Self> {
        let (needed, given) = (count_pixels(width, height)?.saturating_mul(4), data.len());
        if needed != given as u64 {
            let message =
                format!("{width}×{height} pixels take {needed} bytes, but there are {given}; check the size");
            return Err(Error::new(ErrorKind::InvalidImage, message));
        }
        Ok(Self { width, height, data, metadata: Metadata::default() })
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

    /// The pixels' bytes.
    pub fn data(&self) -> &[u8] {
        &self.data
    }

    /// The pixels' bytes, without a copy.
    pub fn into_data(self) -> Vec<u8> {
        self.data
    }

    /// Each pixel's colour.
    pub fn pixels(&self) -> &[Rgba] {
        self.data.as_chunks().0
    }

    /// Colour space, resolution and orientation.
    pub fn metadata(&self) -> &Metadata {
        &self.metadata
    }
}
