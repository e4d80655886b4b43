//! A bitmap's pixels.

use super::header::{Header, Storage};
use super::{BYTE_MASKS, row_bytes, runs};
use crate::Result;
use crate::formats::canvas::Canvas;
use crate::formats::notes::Notes;
use crate::formats::palette::BLACK;
use crate::formats::picture::{Pixels, Request};
use crate::formats::samples::{little_endian, unpack};
use crate::image::zeroed;

pub(in crate::formats) const NO_MASK: &str = "a picture has no mask, and was taken as opaque";

pub(in crate::formats) fn read(file: &[u8], request: &Request, notes: &mut Notes) -> Result<Pixels> {
    let header = Header::of_file(file, notes)?;
    let (pixels, rest) = read_pixels(&header, request, notes)?;
    notes.leave_trailing(header.after_profile(rest));
    Ok(pixels)
}

/// A bitmap without the file's header, and with a mask of one bit a pixel after it.
pub(in crate::formats) fn read_icon(
    bitmap: &[u8],
    listed: [u32; 2],
    request: &Request,
    notes: &mut Notes,
) -> Result<Pixels> {
    let header = Header::of_icon(bitmap, listed, notes)?;
    let (pixels, rest) = read_pixels(&header, request, notes)?;
    let has_alpha = header.depth == 32
        && rows_from_top(&header, header.pixel_data()?, 32)?
            .any(|row| row.chunks(4).any(|pixel| pixel[3] != 0));
    if has_alpha {
        return Ok(pixels);
    } else if rest.is_empty() {
        notes.warn(NO_MASK);
        return Ok(pixels);
    }
    let marks = unpack_rows(&header, rest, 1)?;
    if marks.iter().enumerate().any(|(at, &mark)| mark != 0 && pixels.colour_at(at) != BLACK) {
        notes.leave("colours under transparent pixels");
    }
    pixels.clear_where(&marks, request, notes)
}

/// Also gives the bytes after them.
fn read_pixels<'a>(header: &Header<'a>, request: &Request, notes: &mut Notes) -> Result<(Pixels, &'a [u8])> {
    let Header { format, width, height, depth, .. } = *header;
    request.check_size(format, width, height)?;
    header.read_notes(&request.limits, notes)?;
    let (storage, mut data) = (header.storage()?, header.pixel_data()?);
    let pixels = match storage {
        Storage::Masks(masks) => read_masked(header, masks, request, notes)?,
        Storage::Indices => {
            Pixels::indexed(width, height, unpack_rows(header, data, depth)?, header.palette()?, notes)?
        }
        Storage::Runs => {
            let ((indices, has_gaps), palette) = (runs::expand(header, &mut data, notes)?, header.palette()?);
            if has_gaps && palette.first() != Some(&BLACK) {
                notes.warn("its runs pass over some pixels, which were given index 0, though browsers show them black or clear");
            }
            return Ok((Pixels::indexed(width, height, indices, palette, notes)?, data));
        }
    };
    Ok((pixels, data.get(row_bytes(width, depth) * height as usize..).unwrap_or_default()))
}

fn unpack_rows(header: &Header, data: &[u8], depth: usize) -> Result<Vec<u8>> {
    let rows = rows_from_top(header, data, depth)?;
    let mut indices = zeroed(header.width as usize * header.height as usize)?;
    rows.zip(indices.chunks_mut(header.width as usize))
        .for_each(|(row, indices)| unpack(row, depth, indices));
    Ok(indices)
}

/// Each row without its padding, which some writers leave off the last.
fn rows_from_top<'a>(
    header: &Header,
    data: &'a [u8],
    depth: usize,
) -> Result<impl Iterator<Item = &'a [u8]> + Clone + use<'a>> {
    let Header { width, height, is_top_down, .. } = *header;
    let (stride, last) = (row_bytes(width, depth), height as usize - 1);
    let length = (u64::from(width) * depth as u64).div_ceil(8) as usize;
    if data.len() < stride * last + length {
        return Err(header.format.truncated());
    }
    Ok((0..=last).map(move |y| &data[if is_top_down { y } else { last - y } * stride..][..length]))
}

fn read_masked(header: &Header, mut masks: [u32; 4], request: &Request, notes: &mut Notes) -> Result<Pixels> {
    let rows = rows_from_top(header, header.pixel_data()?, header.depth)?;
    let pixels = rows.clone().flat_map(|row| row.chunks(header.depth / 8)).map(little_endian);
    let is_one_run =
        |mask: u32| mask == 0 || (u64::from(mask >> mask.trailing_zeros()) + 1).is_power_of_two();
    if masks[..3] == [0; 3] || !masks.into_iter().all(is_one_run) {
        return Err(header.format.damaged("its colour masks are not valid"));
    }
    // Browsers take an alpha channel that is 0 everywhere as unused.
    if masks[3] != 0 && pixels.clone().all(|pixel| pixel & masks[3] == 0) {
        masks[3] = 0;
    }
    let spare = !masks.into_iter().fold(0, |used, mask| used | mask);
    if header.depth == 32 && spare != 0 && pixels.clone().any(|pixel| ![0, spare].contains(&(pixel & spare)))
    {
        notes.leave("a fourth channel that the header does not call alpha");
    }
    let mut canvas = Canvas::new(header.width, header.height, request)?;
    if header.depth >= 24 && masks[..3] == BYTE_MASKS[..3] && [0, BYTE_MASKS[3]].contains(&masks[3]) {
        let opaque = if masks[3] == 0 { 255 } else { 0 };
        for (row, start) in rows.zip((0..).step_by(header.width as usize)) {
            if header.depth == 24 {
                canvas.put_row(start, row.as_chunks().0, |[blue, green, red]| [red, green, blue, 255])?;
            } else {
                let colour_of = |[blue, green, red, alpha]: [u8; 4]| [red, green, blue, alpha | opaque];
                canvas.put_row(start, row.as_chunks().0, colour_of)?;
            }
        }
        return canvas.finish();
    }
    for (position, pixel) in pixels.enumerate() {
        let mut colour = [0, 0, 0, 255];
        for (sample, mask) in colour.iter_mut().zip(masks).filter(|&(_, mask)| mask != 0) {
            let (value, max) = ((pixel & mask) >> mask.trailing_zeros(), mask >> mask.trailing_zeros());
            // Readers differ by one level in how they widen 5 and 6 bits. This is Pillow's way.
            *sample = if max < 255 { (value * 255 / max) as u8 } else { canvas.narrow(value, max)? };
        }
        canvas.put(position, colour)?;
    }
    canvas.finish()
}
