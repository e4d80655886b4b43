//! From a file to an image or plain bytes.

use std::iter::FusedIterator;
use std::time::Duration;

use super::Progress;
use super::stripes::for_each_stripe;
use crate::container::{Container, Header};
use crate::image::zeroed_bytes;
use crate::{Content, Error, ErrorKind, Frame, Image, IndexedImage, Limits, Result, RgbaImage};

/// The colours of the image in an `.ixl` file, however it is stored.
pub fn decode_image(ixl: &[u8]) -> Result<RgbaImage> {
    decode_image_with(ixl, &Limits::default(), &|_| true)
}

/// [`decode_image`], with lower limits, progress and cancelling.
pub fn decode_image_with(ixl: &[u8], limits: &Limits, progress: Progress) -> Result<RgbaImage> {
    restore_image_with(ixl, limits, progress)?.into_rgba()
}

/// The frames in an `.ixl` file, each decoded when it is asked for. A still image is one frame with no delay.
pub fn decode_frames(ixl: &[u8]) -> Frames<'_> {
    decode_frames_with(ixl, &Limits::default(), &|_| true)
}

/// [`decode_frames`], with lower limits, progress and cancelling.
pub fn decode_frames_with<'a>(ixl: &'a [u8], limits: &Limits, progress: Progress<'a>) -> Frames<'a> {
    Frames { unread: Some(ixl), limits: *limits, progress }
}

/// The iterator of [`decode_frames`]. An error is its last item.
#[must_use = "nothing is decoded until a frame is asked for"]
pub struct Frames<'a> {
    unread: Option<&'a [u8]>,
    limits: Limits,
    progress: Progress<'a>,
}

impl Iterator for Frames<'_> {
    type Item = Result<Frame>;

    fn next(&mut self) -> Option<Self::Item> {
        let image = decode_image_with(self.unread.take()?, &self.limits, self.progress);
        Some(image.map(|image| Frame { image, delay: Duration::ZERO }))
    }
}

impl FusedIterator for Frames<'_> {}

/// Restores the image in an `.ixl` file as it was stored: with its indices and palette, or as RGBA.
pub fn restore_image(ixl: &[u8]) -> Result<Image> {
    restore_image_with(ixl, &Limits::default(), &|_| true)
}

/// [`restore_image`], with lower limits, progress and cancelling.
pub fn restore_image_with(ixl: &[u8], limits: &Limits, progress: Progress) -> Result<Image> {
    let container = Container::read(ixl, limits)?;
    container.header.expect_image(false)?;
    if container.header.content == Content::Indexed {
        return decode_indexed(container, progress).map(Image::Indexed);
    }
    let (data, Header { width, height, .. }) = (decode_pixels(&container, progress)?, container.header);
    Ok(Image::Rgba(RgbaImage { width, height, data, metadata: container.metadata.decode()? }))
}

/// Restores the indexed image in an `.ixl` file. [`decode_image`] takes any image.
pub fn decode(ixl: &[u8]) -> Result<IndexedImage> {
    decode_with(ixl, &Limits::default(), &|_| true)
}

/// [`decode`], with lower limits, progress and cancelling.
pub fn decode_with(ixl: &[u8], limits: &Limits, progress: Progress) -> Result<IndexedImage> {
    let container = Container::read(ixl, limits)?;
    container.header.expect_image(true)?;
    decode_indexed(container, progress)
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

impl Header {
    pub(crate) fn expect_image(&self, needs_indices: bool) -> Result<()> {
        let message = match self.content {
            Content::Bytes => "this .ixl file holds plain bytes, not an image; decompress it as bytes",
            Content::Rgba if needs_indices => {
                "this .ixl file holds true colour, not indices; use decodeImage (decode_image in Rust)"
            }
            _ => return Ok(()),
        };
        Err(Error::new(ErrorKind::WrongContent, message))
    }
}

fn decode_indexed(container: Container, progress: Progress) -> Result<IndexedImage> {
    let indices = decode_pixels(&container, progress)?;
    let Header { width, height, alphabet, .. } = container.header;
    Ok(IndexedImage {
        width,
        height,
        indices,
        palette: alphabet.palette,
        metadata: container.metadata.decode()?,
    })
}

/// The checked indices, RGBA or plain bytes.
fn decode_pixels(Container { header, stripes, .. }: &Container, progress: Progress) -> Result<Vec<u8>> {
    let mut pixels = zeroed_bytes(header.symbol_count())?;
    let parts = header.split(&mut pixels, 0..stripes.len()).collect();
    for_each_stripe(parts, progress, |(stripe, part), report| {
        header.decode_stripe(stripe, stripes[stripe], part, report)
    })?;
    header.finish_joined(&mut pixels)?;
    Ok(pixels)
}
