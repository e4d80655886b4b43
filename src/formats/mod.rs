//! Other image formats, to and from [`Image`].
//!
//! [`read_any`] and [`write_any`] take any number of colours. [`read`] and [`write()`] take an [`IndexedImage`].
//! [`FrameReader`] and [`FrameWriter`] take all frames or pages.
//!
//! ```
//! use indexel::formats::{self, OutputFormat};
//!
//! let palette = vec![[255, 0, 0, 255], [0, 0, 255, 0]];
//! let image = indexel::IndexedImage::new(2, 1, vec![1, 0], palette)?;
//! let png = formats::write(&image, OutputFormat::Png)?;
//!
//! assert_eq!(formats::read(&png)?, image);
//! assert_eq!(formats::read_any(&png)?, indexel::Image::Indexed(image));
//! # Ok::<(), indexel::Error>(())
//! ```

mod animation;
mod bmp;
mod canvas;
mod changes;
mod format;
mod frame_reader;
mod frame_writer;
mod gif;
mod ico;
mod notes;
mod outline;
mod output;
mod page_flaws;
mod palette;
mod pcx;
mod picture;
mod png;
mod pnm;
mod samples;
mod tga;
mod tiff;
mod webp;

pub use format::Format;
pub use frame_reader::FrameReader;
pub use frame_writer::{FrameWriter, WriteError};
pub(crate) use notes::add_once;
pub use output::{OutputFormat, write, write_any};
pub(crate) use page_flaws::PageFlaws;

use crate::{Error, ErrorKind, Image, IndexedImage, Limits, Result, RgbaImage};
use canvas::Canvas;
use picture::{Accepts, Picture, Request};

/// How to read a file. The default refuses whatever would lose pixels.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The frame or page to keep, counted from 0. Needed when the file has several.
    pub frame: Option<u32>,
    /// Reduces the image to at most this many colours, from 1 to 256, if it has more.
    pub quantize: Option<u16>,
    /// Diffuses the error of quantising.
    pub dither: bool,
    /// The largest image and colour profile to accept.
    pub limits: Limits,
    /// Refuses a file that would be read with [warnings](Loaded::warnings).
    pub strict: bool,
}

/// An image, and how it differs from the file that it came from.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Loaded<I = IndexedImage> {
    /// The image.
    pub image: I,
    /// The file's format.
    pub format: Format,
    /// Frames or pages in the file.
    pub frames: u32,
    /// What the file holds and the image does not, such as "text" or "background colour".
    pub left_behind: Vec<String>,
    /// The flaws that the file was read in spite of, such as "its end is not marked".
    pub warnings: Vec<String>,
    /// Whether quantising changed any colour, so that the image is not a lossless copy.
    pub quantized: bool,
}

impl From<Loaded> for Loaded<Image> {
    fn from(Loaded { image, format, frames, left_behind, warnings, quantized }: Loaded) -> Self {
        Self { image: image.into(), format, frames, left_behind, warnings, quantized }
    }
}

/// A picture with any number of colours, to show or to compare with its quantised form.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Preview {
    /// Pixels in a row.
    pub width: u32,
    /// Number of rows.
    pub height: u32,
    /// Four bytes a pixel. Finer samples are rounded.
    pub rgba: Vec<u8>,
}

/// Reads an image file of any [`Format`], judged by its content, or refuses if pixels would be lost.
/// The image is indexed if it has up to 256 colours, and RGBA otherwise.
pub fn read_any(bytes: &[u8]) -> Result<Image> {
    Ok(read_any_with(bytes, &ReadOptions::default())?.image)
}

/// [`read_any`], with a choice of frame, quantising and limits, and a report of what was left behind.
pub fn read_any_with(bytes: &[u8], options: &ReadOptions) -> Result<Loaded<Image>> {
    let (picture, format, frames) = open(bytes, options.frame, &Request::new(options, Accepts::TrueColour)?)?;
    picture.load_any(format, frames, options)
}

/// [`read_any`] for an indexed image: refuses more than 256 colours.
pub fn read(bytes: &[u8]) -> Result<IndexedImage> {
    Ok(read_with(bytes, &ReadOptions::default())?.image)
}

/// [`read`], with a choice of frame, quantising and limits, and a report of what was left behind.
pub fn read_with(bytes: &[u8], options: &ReadOptions) -> Result<Loaded> {
    let request = Request::new(options, Accepts::Palette)?;
    let (picture, format, frames) = open(bytes, options.frame, &request)?;
    picture.load(format, frames, options)
}

/// Counts a file's frames or pages without decoding them.
pub fn count_frames(bytes: &[u8]) -> Result<u32> {
    Ok(Format::of(bytes)?.outline(bytes, &Limits::default())?.count())
}

/// Reads a file's colours, however many there are, without quantising them.
pub fn preview(bytes: &[u8], options: &ReadOptions) -> Result<Preview> {
    let pixels = open(bytes, options.frame, &Request::new(options, Accepts::Rounding)?)?.0.pixels;
    let RgbaImage { width, height, data, .. } = pixels.into_image().into_rgba()?;
    Ok(Preview { width, height, rgba: data })
}

/// Indexes pixels of four bytes each: exactly if they fit a palette, otherwise only on request.
pub fn from_rgba(width: u32, height: u32, rgba: &[u8], options: &ReadOptions) -> Result<Loaded> {
    let request = Request::new(options, Accepts::Palette)?;
    check_length(width, height, 4, rgba, &options.limits)?;
    let mut canvas = Canvas::new(width, height, &request)?;
    canvas.put_rgba(0, rgba)?;
    Picture::new(canvas.finish()?).load(Format::Raw, 1, options)
}

/// Takes headerless pixels of one byte each as indices into a palette of 256 greys.
pub fn from_grey(width: u32, height: u32, samples: &[u8], options: &ReadOptions) -> Result<Loaded> {
    Request::new(options, Accepts::Palette)?;
    check_length(width, height, 1, samples, &options.limits)?;
    let image = IndexedImage::new(width, height, samples.to_vec(), samples::grey_ramp(255))?;
    Picture::new(picture::Pixels::Indexed(image)).load(Format::Raw, 1, options)
}

fn open(bytes: &[u8], frame: Option<u32>, request: &Request) -> Result<(Picture, Format, u32)> {
    let outline = Format::of(bytes)?.outline(bytes, &request.limits)?;
    Ok((outline.read(bytes, outline.choose(frame)?, request)?, outline.format, outline.count()))
}

fn check_length(width: u32, height: u32, pixel_bytes: u64, data: &[u8], limits: &Limits) -> Result<()> {
    let (needed, given) = (limits.check_pixels(width, height)? as u64 * pixel_bytes, data.len());
    let message = match needed {
        0 => format!("the image is {width}×{height}; width and height must be at least 1"),
        _ if needed == given as u64 => return Ok(()),
        _ => format!("{width}×{height} pixels take {needed} bytes, but there are {given}; check the size"),
    };
    Err(Error::new(ErrorKind::InvalidImage, message))
}
