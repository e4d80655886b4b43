//! Writing a GIF of one frame.

use std::borrow::Cow;

use super::PROFILE_APPLICATION;
use crate::formats::OutputFormat::Gif;
use crate::formats::output::used_entries;
use crate::formats::samples::rgb_bytes;
use crate::{IndexedImage, Result};

pub(in crate::formats) fn write(image: &IndexedImage) -> Result<Vec<u8>> {
    let (Ok(width), Ok(height)) = (u16::try_from(image.width), u16::try_from(image.height)) else {
        return Err(Gif.cannot_hold("more than 65,535 rows or columns"));
    };
    let (transparent, buffer) = (transparent_index(image)?, Cow::Borrowed(&image.indices[..]));
    let frame = gif::Frame { width, height, transparent, buffer, ..gif::Frame::default() };
    let encode = || -> std::result::Result<Vec<u8>, gif::EncodingError> {
        let mut encoder = gif::Encoder::new(Vec::new(), width, height, &rgb_bytes(&image.palette))?;
        if let Some(profile) = &image.metadata.icc_profile {
            encoder.write_raw_extension(
                gif::Extension::Application.into(),
                &[PROFILE_APPLICATION, &profile.data],
            )?;
        }
        encoder.write_frame(&frame)?;
        encoder.into_inner()
    };
    encode().map_err(|error| Gif.cannot_hold(format_args!("this image ({error})")))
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
