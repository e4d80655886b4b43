//! What a page's samples mean as colours.

use std::ops::ControlFlow;

use super::blocks::Blocks;
use super::compression::Compression;
use super::directory::Directory;
use super::palette::ColourMap;
use super::tags;
use crate::formats::Format::Tiff;
use crate::formats::canvas::Canvas;
use crate::formats::notes::Notes;
use crate::formats::palette::used_indices;
use crate::formats::picture::{Pixels, Request};
use crate::formats::samples::{grey_ramp, straighten, unpack};
use crate::image::zeroed;
use crate::{Result, Rgba};

enum Colours {
    /// The colour of each sample.
    Levels(Vec<Rgba>),
    Grey {
        is_inverted: bool,
    },
    Rgb,
}

#[derive(PartialEq)]
enum Alpha {
    None,
    Straight,
    Premultiplied,
}

pub(super) fn read(page: &Directory, request: &Request, notes: &mut Notes) -> Result<Pixels> {
    let blocks = Blocks::of(page, request)?;
    let Blocks { width, height, depth, channels, .. } = blocks;
    let colours = interpret(page, &blocks)?;
    let colour_channels = if matches!(colours, Some(Colours::Rgb)) { 3 } else { 1 };
    let alpha = match (channels.checked_sub(colour_channels), page.number(tags::EXTRA_SAMPLES)?) {
        (None, _) => return Err(Tiff.damaged("it has too few samples for RGB")),
        (Some(0), _) => Alpha::None,
        (Some(1), Some(0)) => {
            notes.leave("a channel that is neither colour nor alpha");
            Alpha::None
        }
        (Some(1), Some(1)) => Alpha::Premultiplied,
        (Some(1), _) => Alpha::Straight,
        _ => return Err(Tiff.unsupported("several extra channels")),
    };
    let read_indices = |notes: &mut Notes| -> Result<_> {
        let mut indices = zeroed(width as usize * height as usize)?;
        blocks.for_each_row(notes, |row, span| {
            unpack(row.planes[0], depth, &mut indices[span]);
            Ok(())
        })?;
        Ok(indices)
    };
    let colours = match colours {
        Some(Colours::Levels(palette)) if channels == 1 => {
            return Pixels::indexed(width, height, read_indices(notes)?, palette, notes);
        }
        Some(colours) => colours,
        None if channels == 1 && depth <= 8 => {
            let (map, indices) = (ColourMap::read(page, depth, notes)?, read_indices(notes)?);
            let is_used = used_indices(&indices);
            return Pixels::indexed(width, height, indices, map.narrow(|index| is_used[index], notes), notes);
        }
        None => {
            match ColourMap::read(page, depth, notes)?.read_indices(&blocks, alpha != Alpha::None, notes)? {
                ControlFlow::Break(pixels) => return Ok(pixels),
                ControlFlow::Continue(palette) => Colours::Levels(palette),
            }
        }
    };

    let max = (1 << depth) - 1;
    let mut canvas = Canvas::new(width, height, request)?;
    let is_plain_rgb = matches!(colours, Colours::Rgb) && depth == 8;
    blocks.for_each_row(notes, |row, span| {
        match (is_plain_rgb && !row.is_planar, channels, &alpha) {
            (true, 3, _) => return canvas.put_rgb(span.start, &row.planes[0][..3 * span.len()]),
            (true, 4, Alpha::Straight) => {
                return canvas.put_rgba(span.start, &row.planes[0][..4 * span.len()]);
            }
            _ => {}
        }
        for (x, position) in span.enumerate() {
            let mut narrow = |channel| canvas.narrow(row.sample(x, channel), max);
            let mut colour = match &colours {
                Colours::Levels(palette) => palette[row.sample(x, 0) as usize],
                Colours::Grey { is_inverted } => [if *is_inverted { !narrow(0)? } else { narrow(0)? }; 4],
                Colours::Rgb => [narrow(0)?, narrow(1)?, narrow(2)?, 255],
            };
            colour[3] = if alpha == Alpha::None {
                255
            } else {
                canvas.narrow(row.sample(x, colour_channels), max)?
            };
            canvas.put(position, if alpha == Alpha::Premultiplied { straighten(colour) } else { colour })?;
        }
        Ok(())
    })?;
    canvas.finish()
}

/// None for indices into a colour map.
fn interpret(page: &Directory, blocks: &Blocks) -> Result<Option<Colours>> {
    let usual = match blocks.compression {
        Compression::Fax(_) => 0,
        _ if blocks.channels >= 3 => 2,
        _ if page.field(tags::COLOUR_MAP)?.is_some() => 3,
        _ => 1,
    };
    match page.number(tags::PHOTOMETRIC)?.unwrap_or(usual) {
        polarity @ (0 | 1) if blocks.depth <= 8 => {
            let mut palette = grey_ramp((1 << blocks.depth) - 1);
            if polarity == 0 {
                palette.reverse();
            }
            Ok(Some(Colours::Levels(palette)))
        }
        polarity @ (0 | 1) => Ok(Some(Colours::Grey { is_inverted: polarity == 0 })),
        2 => Ok(Some(Colours::Rgb)),
        3 => Ok(None),
        5 => Err(Tiff.unsupported("CMYK colour")),
        6 => Err(Tiff.unsupported("YCbCr colour")),
        8..=10 => Err(Tiff.unsupported("Lab colour")),
        32803 | 34892 => Err(Tiff.unsupported("a camera's raw sensor data")),
        other => Err(Tiff.unsupported(format_args!("colour model {other}"))),
    }
}
