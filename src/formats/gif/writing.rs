//! Writing a GIF of one frame.

use std::borrow::Cow;

use gif::{Encoder, EncodingError};

use super::PROFILE_APPLICATION;
use crate::formats::OutputFormat::Gif;
use crate::formats::output::used_entries;
use crate::formats::samples::rgb_bytes;
use crate::{Error, IndexedImage, Metadata, Result, Rgba};

pub(in crate::formats) fn write(image: &IndexedImage) -> Result<Vec<u8>> {
    let size @ [width, height] = screen_size(image.width, image.height)?;
    let (transparent, buffer) = (transparent_index(image)?, Cow::Borrowed(&image.indices[..]));
    let mut encoder = start(size, &image.palette, &image.metadata).map_err(explain)?;
    encoder
        .write_frame(&gif::Frame { width, height, transparent, buffer, ..gif::Frame::default() })
        .map_err(explain)?;
    encoder.into_inner().map_err(explain)
}

pub(super) fn screen_size(width: u32, height: u32) -> Result<[u16; 2]> {
    match (u16::try_from(width), u16::try_from(height)) {
        (Ok(width), Ok(height)) => Ok([width, height]),
        _ => Err(Gif.cannot_hold("more than 65,535 rows or columns")),
    }
}

pub(super) fn start(
    [width, height]: [u16; 2],
    palette: &[Rgba],
    metadata: &Metadata,
) -> std::result::Result<Encoder<Vec<u8>>, EncodingError> {
    let mut encoder = Encoder::new(Vec::new(), width, height, &rgb_bytes(palette))?;
    if let Some(profile) = &metadata.icc_profile {
        encoder
            .write_raw_extension(gif::Extension::Application.into(), &[PROFILE_APPLICATION, &profile.data])?;
    }
    Ok(encoder)
}

pub(super) fn explain(error: EncodingError) -> Error {
    Gif.cannot_hold(format_args!("this image ({error})"))
}

/// The one entry that GIF can make transparent: that which pixels use, or else the first that could be.
fn transparent_index(image: &IndexedImage) -> Result<Option<u8>> {
    let see_through: Vec<_> = used_entries(image).filter(|(_, colour)| colour[3] != 255).collect();
    match see_through[..] {
        [] => Ok(image.palette.iter().position(|colour| colour[3] == 0).map(|index| index as u8)),
        [(index, [.., 0])] => Ok(Some(index)),
        _ if see_through.iter().any(|(_, colour)| colour[3] != 0) => Err(Gif.cannot_hold("partial alpha")),
        _ => Err(Gif.cannot_hold("more than one transparent palette entry")),
    }
}
