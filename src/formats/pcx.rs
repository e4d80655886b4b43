//! PC Paintbrush files, through the `pcx` crate.

use std::io;

use super::Format::Pcx;
use super::canvas::Canvas;
use super::notes::{INCH_METRES, Notes};
use super::picture::{Pixels, Request};
use super::samples::{grey_ramp, opaque_palette};
use crate::image::zeroed_bytes;
use crate::{Error, Result, Rgba};
use pcx::low_level::Header;
use pcx::low_level::header::Version;

const PALETTE_MARK: u8 = 12;
const PALETTE_BYTES: usize = 768;
const PALETTE_KIND_OFFSET: usize = 68;
const GREY_KIND: u8 = 2;

pub(super) fn read(file: &[u8], request: &Request, notes: &mut Notes) -> Result<Pixels> {
    let mut rest = file;
    let mut reader = pcx::Reader::new(&mut rest).map_err(explain)?;
    let header = reader.header;
    let (width, height) = (u32::from(reader.width()), u32::from(reader.height()));
    let pixel_count = request.check_size(Pcx, width, height)?;
    // Old writers put the size of the screen or the image where the resolution belongs.
    if header.dpi != header.size
        && !matches!(header.dpi, (320 | 640 | 800 | 1024, 200 | 350 | 480 | 600 | 768))
    {
        notes.keep_resolution([header.dpi.0, header.dpi.1].map(f64::from), INCH_METRES);
    }
    if !reader.is_paletted() {
        let mut canvas = Canvas::new(width, height, request)?;
        let mut row = vec![0; 3 * width as usize];
        for start in (0..pixel_count).step_by(width as usize) {
            reader.next_row_rgb(&mut row).map_err(explain)?;
            canvas.put_rgb(start, &row)?;
        }
        return canvas.finish();
    }
    let mut indices = zeroed_bytes(pixel_count)?;
    indices.chunks_mut(width as usize).try_for_each(|row| reader.next_row_paletted(row)).map_err(explain)?;
    let palette = match header.palette_length().map_or(256, usize::from) {
        256 => closing_palette(&header, rest, file[PALETTE_KIND_OFFSET] == GREY_KIND)?,
        entries => header_palette(&header, entries),
    };
    Pixels::indexed(width, height, indices, palette, notes)
}

/// `rest` follows the last pixel, so it may start with that row's padding.
fn closing_palette(header: &Header, rest: &[u8], is_grey: bool) -> Result<Vec<Rgba>> {
    let padding = 2 * usize::from(header.lane_padding());
    let marks = rest.len().checked_sub(PALETTE_BYTES + 1).into_iter().chain(0..=padding);
    let mut tables =
        marks.filter(|&at| rest.get(at) == Some(&PALETTE_MARK)).map(|at| rest[at + 1..].get(..PALETTE_BYTES));
    match tables.next() {
        Some(Some(table)) => Ok(opaque_palette(table)),
        None if is_grey && rest.len() <= padding => Ok(grey_ramp(255)),
        None if rest.len() > PALETTE_BYTES => Err(Pcx.damaged("its palette is missing")),
        _ => Err(Pcx.truncated()),
    }
}

fn header_palette(header: &Header, entries: usize) -> Vec<Rgba> {
    if entries == 2 {
        // Writers leave anything in a bilevel file's palette, so readers go by the convention.
        grey_ramp(1)
    } else if matches!(header.version, Version::V0 | Version::V3) {
        (0..entries as u8).map(ega_colour).collect()
    } else {
        opaque_palette(header.palette[..entries].as_flattened())
    }
}

/// The display's own colours, which the versions without a palette rely on.
fn ega_colour(index: u8) -> Rgba {
    const BROWN: u8 = 6;
    let level = |bit: u8| (index >> bit & 1) * 0xaa + (index >> 3) * 0x55;
    [level(2), if index == BROWN { 0x55 } else { level(1) }, level(0), 255]
}

fn explain(error: io::Error) -> Error {
    let detail = error.to_string();
    match error.kind() {
        io::ErrorKind::UnexpectedEof => Pcx.truncated(),
        _ if detail.contains("unsupported") => Pcx.unsupported("alpha or an unusual set of planes"),
        _ => Pcx.damaged(detail.trim_start_matches("PCX: ")),
    }
}
