//! What a page's samples mean as colours.

use super::blocks::Blocks;
use super::compression::Compression;
use super::directory::Directory;
use super::tags;
use crate::formats::Format::Tiff;
use crate::formats::canvas::Canvas;
use crate::formats::notes::Notes;
use crate::formats::picture::{Pixels, Request};
use crate::formats::samples::{grey_ramp, unpack};
use crate::image::zeroed_bytes;
use crate::{Result, Rgba};

enum Colours {
    Palette(Vec<Rgba>),
    /// Entries that need all 16 bits.
    FinePalette(Vec<[u32; 3]>),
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
    let colour_channels = if matches!(colours, Colours::Rgb) { 3 } else { 1 };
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
    if let (Colours::Palette(palette), 1, ..=8) = (&colours, channels, depth) {
        let mut indices = zeroed_bytes(width as usize * height as usize)?;
        blocks.for_each_row(|row, span| {
            unpack(row.planes[0], depth, &mut indices[span]);
            Ok(())
        })?;
        return Pixels::indexed(width, height, indices, palette.clone(), notes);
    }

    let max = (1 << depth) - 1;
    let mut canvas = Canvas::new(width, height, request)?;
    let is_plain_rgb = matches!(colours, Colours::Rgb) && depth == 8;
    blocks.for_each_row(|row, span| {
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
                Colours::Palette(palette) => palette[row.sample(x, 0) as usize],
                Colours::FinePalette(palette) => {
                    let [red, green, blue] =
                        palette[row.sample(x, 0) as usize].map(|sample| canvas.narrow(sample, 65535));
                    [red?, green?, blue?, 255]
                }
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

fn interpret(page: &Directory, blocks: &Blocks) -> Result<Colours> {
    let usual = match blocks.compression {
        Compression::Fax { .. } => 0,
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
            Ok(Colours::Palette(palette))
        }
        polarity @ (0 | 1) => Ok(Colours::Grey { is_inverted: polarity == 0 }),
        2 => Ok(Colours::Rgb),
        3 => read_palette(page, 1 << blocks.depth),
        5 => Err(Tiff.unsupported("CMYK colour")),
        6 => Err(Tiff.unsupported("YCbCr colour")),
        other => Err(Tiff.unsupported(format_args!("colour model {other}"))),
    }
}

/// Writers scale 8-bit entries by 257, by 256 or not at all.
fn read_palette(page: &Directory, entries: usize) -> Result<Colours> {
    let map = page.field(tags::COLOUR_MAP)?.filter(|map| map.len() % 3 == 0 && map.len() / 3 >= entries);
    let map = map.ok_or_else(|| Tiff.damaged("its palette is missing or short"))?;
    let shift = if map.values().all(|value| value < 256) { 0 } else { 8 };
    let entry = |index| {
        [0, 1, 2].map(|channel| map.get(channel * map.len() / 3 + index).unwrap_or(0).min(65535) as u32)
    };
    let palette = (0..entries).map(entry);
    if shift == 8 && !map.values().all(|value| value % 257 == 0 || value % 256 == 0) {
        return Ok(Colours::FinePalette(palette.collect()));
    }
    let narrowed = palette.map(|entry| entry.map(|sample| (sample >> shift) as u8));
    Ok(Colours::Palette(narrowed.map(|[red, green, blue]| [red, green, blue, 255]).collect()))
}

/// Loses nothing: multiplying by alpha again gives the stored samples back.
fn straighten([red, green, blue, alpha]: Rgba) -> Rgba {
    let divisor = if alpha == 0 { 255 } else { u32::from(alpha) };
    let [red, green, blue] =
        [red, green, blue].map(|sample| ((u32::from(sample) * 255 + divisor / 2) / divisor).min(255) as u8);
    [red, green, blue, alpha]
}
