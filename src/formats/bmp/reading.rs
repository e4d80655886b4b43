//! A bitmap's pixels.

use super::header::{Header, Storage};
use super::{BYTE_MASKS, row_bytes, runs};
use crate::Result;
use crate::formats::Format::Bmp;
use crate::formats::canvas::Canvas;
use crate::formats::notes::Notes;
use crate::formats::picture::{Pixels, Request};
use crate::formats::samples::unpack;
use crate::image::zeroed_bytes;

pub(in crate::formats) fn read(file: &[u8], request: &Request, notes: &mut Notes) -> Result<Pixels> {
    let header = Header::read(file)?;
    let Header { width, height, depth, .. } = header;
    let pixel_count = request.check_size(Bmp, width, height)?;
    *notes = header.notes(&request.limits)?;
    let indices = match header.storage()? {
        Storage::Masks(masks) => {
            return read_masked(&header, masks, request, notes);
        }
        Storage::Runs => runs::expand(&header)?,
        Storage::Indices => {
            let rows = rows_from_top(&header)?;
            let mut indices = zeroed_bytes(pixel_count)?;
            rows.zip(indices.chunks_mut(width as usize))
                .for_each(|(row, indices)| unpack(row, depth, indices));
            indices
        }
    };
    Pixels::indexed(width, height, indices, header.palette()?, notes)
}

/// Each row without its padding, which some writers leave off the last.
fn rows_from_top<'a>(header: &Header<'a>) -> Result<impl Iterator<Item = &'a [u8]> + Clone + use<'a>> {
    let Header { width, height, depth, is_top_down, .. } = *header;
    let (data, stride, last) = (header.pixel_data()?, row_bytes(width, depth), height as usize - 1);
    let length = (u64::from(width) * depth as u64).div_ceil(8) as usize;
    if data.len() < stride * last + length {
        return Err(Bmp.truncated());
    }
    Ok((0..=last).map(move |y| &data[if is_top_down { y } else { last - y } * stride..][..length]))
}

fn read_masked(header: &Header, mut masks: [u32; 4], request: &Request, notes: &mut Notes) -> Result<Pixels> {
    let little_endian =
        |bytes: &[u8]| bytes.iter().rev().fold(0, |pixel, &byte| pixel << 8 | u32::from(byte));
    let pixels = rows_from_top(header)?.flat_map(|row| row.chunks(header.depth / 8)).map(little_endian);
    let is_one_run =
        |mask: u32| mask == 0 || (u64::from(mask >> mask.trailing_zeros()) + 1).is_power_of_two();
    if masks[..3] == [0; 3] || !masks.into_iter().all(is_one_run) {
        return Err(Bmp.damaged("its colour masks are not valid"));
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
        for (row, start) in rows_from_top(header)?.zip((0..).step_by(header.width as usize)) {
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
