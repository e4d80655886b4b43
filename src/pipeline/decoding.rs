//! From a file to one image, or to plain bytes.

use super::stripes::side_by_side;
use super::{FrameDecoder, Progress};
use crate::container::Container;
use crate::image::zeroed;
use crate::{Content, Error, ErrorKind, Image, IndexedImage, Limits, Result, RgbaImage};

/// The colours of the image in an `.ixl` file, however it is stored; of several frames or pages, the first.
pub fn decode_image(ixl: &[u8]) -> Result<RgbaImage> {
    decode_image_with(ixl, &Limits::default(), &|_| true)
}

/// [`decode_image`], with lower limits, progress and cancelling.
pub fn decode_image_with(ixl: &[u8], limits: &Limits, progress: Progress) -> Result<RgbaImage> {
    restore_image_with(ixl, limits, progress)?.into_rgba()
}

/// [`decode_image`] for the image as it was stored: with its indices and palette, or as RGBA.
pub fn restore_image(ixl: &[u8]) -> Result<Image> {
    restore_image_with(ixl, &Limits::default(), &|_| true)
}

/// [`restore_image`], with lower limits, progress and cancelling.
pub fn restore_image_with(ixl: &[u8], limits: &Limits, progress: Progress) -> Result<Image> {
    restore_frame_with(ixl, 0, limits, progress)
}

/// [`restore_image`] for any frame or page, counted from 0. A page needs none of the others.
pub fn restore_frame(ixl: &[u8], frame: u32) -> Result<Image> {
    restore_frame_with(ixl, frame, &Limits::default(), &|_| true)
}

/// [`restore_frame`], with lower limits, progress and cancelling.
pub fn restore_frame_with(ixl: &[u8], frame: u32, limits: &Limits, progress: Progress) -> Result<Image> {
    FrameDecoder::new(ixl, Some(frame), limits, progress)?.into_next()
}

/// Restores the indexed still image in an `.ixl` file. [`decode_image`] takes any image.
pub fn decode(ixl: &[u8]) -> Result<IndexedImage> {
    decode_with(ixl, &Limits::default(), &|_| true)
}

/// [`decode`], with lower limits, progress and cancelling.
pub fn decode_with(ixl: &[u8], limits: &Limits, progress: Progress) -> Result<IndexedImage> {
    let container = Container::read(ixl, limits)?;
    container.expect_image(true)?;
    match decode_still(&container, progress)? {
        Image::Indexed(image) => Ok(image),
        Image::Rgba(_) => unreachable!("the content was checked"),
    }
}

/// Restores a file that [`compress_bytes`](crate::compress_bytes) compressed.
pub fn decompress_bytes(ixl: &[u8]) -> Result<Vec<u8>> {
    decompress_bytes_with(ixl, &Limits::default(), &|_| true)
}

/// [`decompress_bytes`], with lower limits, progress and cancelling.
pub fn decompress_bytes_with(ixl: &[u8], limits: &Limits, progress: Progress) -> Result<Vec<u8>> {
    let container = Container::read(ixl, limits)?;
    if container.header.content != Content::Bytes {
        let message = "this .ixl file holds an image, not plain bytes; decode it as an image";
        return Err(Error::new(ErrorKind::WrongContent, message));
    }
    decode_pixels(&container, progress)
}

impl Container<'_> {
    /// With `is_strict`, only one indexed picture will do.
    pub(crate) fn expect_image(&self, is_strict: bool) -> Result<()> {
        let message = match self.header.content {
            Content::Bytes => "this .ixl file holds plain bytes, not an image; decompress it as bytes",
            _ if is_strict && (self.is_page || self.header.animation.is_some()) => {
                "this .ixl file holds several frames or pages; use decodeFrames (decode_frames in Rust)"
            }
            Content::Rgba if is_strict => {
                "this .ixl file holds true colour, not indices; use decodeImage (decode_image in Rust)"
            }
            _ => return Ok(()),
        };
        Err(Error::new(ErrorKind::WrongContent, message))
    }
}

pub(super) fn decode_still(container: &Container, progress: Progress) -> Result<Image> {
    container.image_of(decode_pixels(container, progress)?)
}

/// The checked indices, RGBA or plain bytes.
fn decode_pixels(Container { header, stripes, .. }: &Container, progress: Progress) -> Result<Vec<u8>> {
    let mut pixels = zeroed(header.symbol_count())?;
    let parts = header.split(&mut pixels, 0..stripes.len()).collect();
    side_by_side(parts, progress, |(stripe, part), report| {
        header.decode_stripe(stripe, stripes[stripe], part, report)
    })?;
    header.finish_joined(&mut pixels)?;
    Ok(pixels)
}
