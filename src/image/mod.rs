//! The images that every format and method shares.

mod indexed;
mod limits;
mod metadata;
mod rgba;
mod sequence;

use std::time::Duration;

pub use indexed::IndexedImage;
pub use limits::Limits;
pub(crate) use limits::{copied_bytes, out_of_memory, output_buffer, zeroed, zeroed_box};
pub use metadata::{IccProfile, Metadata, Resolution, ResolutionUnit};
pub use rgba::RgbaImage;
pub use sequence::{Delay, FrameView, Rect, Sequence};

use crate::{Error, ErrorKind, Result};

/// Red, green, blue and straight (not premultiplied) alpha.
pub type Rgba = [u8; 4];

/// An image of either kind.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Image {
    /// Indices and a palette.
    Indexed(IndexedImage),
    /// True colour.
    Rgba(RgbaImage),
}

impl Image {
    /// Pixels in a row.
    pub fn width(&self) -> u32 {
        match self {
            Self::Indexed(image) => image.width,
            Self::Rgba(image) => image.width,
        }
    }

    /// Number of rows.
    pub fn height(&self) -> u32 {
        match self {
            Self::Indexed(image) => image.height,
            Self::Rgba(image) => image.height,
        }
    }

    /// Colour space, resolution and orientation.
    pub fn metadata(&self) -> &Metadata {
        match self {
            Self::Indexed(image) => &image.metadata,
            Self::Rgba(image) => &image.metadata,
        }
    }

    /// The same image with other metadata.
    #[must_use]
    pub fn with_metadata(self, metadata: Metadata) -> Self {
        match self {
            Self::Indexed(image) => image.with_metadata(metadata).into(),
            Self::Rgba(image) => image.with_metadata(metadata).into(),
        }
    }

    /// Each pixel's colour.
    pub fn colours(&self) -> impl ExactSizeIterator<Item = Rgba> + '_ {
        (0..self.width() as usize * self.height() as usize).map(move |position| match self {
            Self::Indexed(image) => image.palette[usize::from(image.indices[position])],
            Self::Rgba(image) => image.pixels()[position],
        })
    }

    /// The same picture with four bytes a pixel. Fails only for want of memory.
    pub fn into_rgba(self) -> Result<RgbaImage> {
        match self {
            Self::Indexed(image) => image.to_rgba(),
            Self::Rgba(image) => Ok(image),
        }
    }
}

impl From<IndexedImage> for Image {
    fn from(image: IndexedImage) -> Self {
        Self::Indexed(image)
    }
}

impl From<RgbaImage> for Image {
    fn from(image: RgbaImage) -> Self {
        Self::Rgba(image)
    }
}

/// A whole picture as it is shown, and for how long.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Frame {
    /// The picture.
    pub image: RgbaImage,
    /// The time until the next frame. Zero for a still image.
    pub delay: Duration,
    /// Outside this rectangle the picture equals the frame before. All of a first frame, or of a page.
    pub changed: Rect,
    /// What it costs: its share of the file's coded data.
    pub bytes: usize,
}

fn count_pixels(width: u32, height: u32) -> Result<u64> {
    match u64::from(width) * u64::from(height) {
        0 => Err(Error::new(
            ErrorKind::InvalidImage,
            format!("the image is {width}×{height}; width and height must be at least 1"),
        )),
        pixels => Ok(pixels),
    }
}
