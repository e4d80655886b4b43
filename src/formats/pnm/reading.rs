//! The pixels of a PBM, PGM or PPM. Images that follow each other in one file are its pages.

use super::header::{Header, Text, is_pnm};
use super::{BILEVEL_PALETTE, Kind};
use crate::formats::Format::Pnm;
use crate::formats::canvas::Canvas;
use crate::formats::notes::{Notes, TRAILING_DATA};
use crate::formats::outline::{Layout, Outline, Pictures, push_picture};
use crate::formats::picture::{Pixels, Request};
use crate::formats::samples::{grey_ramp, sample_at, unpack};
use crate::image::zeroed;
use crate::{IndexedImage, Result};

/// Where each page starts.
struct Starts(Vec<usize>);

pub(in crate::formats) fn outline(file: &[u8]) -> Result<Outline> {
    let (mut starts, mut sizes) = (Vec::new(), Vec::new());
    for page in pages(file) {
        push_picture(&mut starts, file.len() - page.len())?;
        sizes.push(Header::read(&mut Text::new(page)).map_or([0, 0], |header| [header.width, header.height]));
    }
    Ok(Outline {
        format: Pnm,
        notes: Notes::default(),
        layout: Layout::Pages(sizes),
        pictures: Box::new(Starts(starts)),
    })
}

impl Pictures for Starts {
    fn read(&self, file: &[u8], number: usize, request: &Request, notes: &mut Notes) -> Result<Pixels> {
        read(&file[self.0[number]..], request, notes)
    }
}

/// The file from each page onward. A fault ends the list, and is reported if that page is read.
fn pages(file: &[u8]) -> impl Iterator<Item = &[u8]> {
    std::iter::successors(Some(file), |page| {
        let mut text = Text::new(page);
        let header = Header::read(&mut text).ok()?;
        if header.is_text {
            text.skip_blanks();
            while text.rest.first().is_some_and(u8::is_ascii_digit) {
                text.number(usize::MAX).ok()?;
                text.skip_blanks();
            }
        } else {
            text.rest = text.rest.get(usize::try_from(header.binary_bytes()).ok()?..)?.trim_ascii_start();
        }
        is_pnm(text.rest).then_some(text.rest)
    })
}

fn read(page: &[u8], request: &Request, notes: &mut Notes) -> Result<Pixels> {
    let mut text = Text::new(page);
    let header = Header::read(&mut text)?;
    let Header { width, height, kind, .. } = header;
    let pixel_count = request.check_size(Pnm, width, height)?;
    let least_bytes = if header.is_text { pixel_count as u64 } else { header.binary_bytes() };
    if (text.rest.len() as u64) < least_bytes {
        return Err(Pnm.truncated());
    }
    let pixels = if header.is_text {
        let digits = if kind == Kind::Bilevel { 1 } else { usize::MAX };
        let pixels = gather(&header, request, notes, |_| text.number(digits))?;
        text.skip_blanks();
        pixels
    } else {
        let data = text.rest.split_off(..least_bytes as usize).unwrap_or_default();
        read_binary(&header, data, request, notes)?
    };
    if text.has_comments {
        notes.leave("text");
    }
    let rest = text.rest.trim_ascii_start();
    if header.is_text && rest.first().is_some_and(u8::is_ascii_digit) {
        notes.warn(&format!(
            "it has more samples than {width}×{height} pixels need, and the rest were dropped"
        ));
    } else if !rest.is_empty() && !is_pnm(rest) {
        notes.leave(TRAILING_DATA);
    }
    Ok(pixels)
}

fn read_binary(header: &Header, data: &[u8], request: &Request, notes: &mut Notes) -> Result<Pixels> {
    let Header { width, height, kind, max, .. } = *header;
    if kind == Kind::Colour && max == 255 {
        let mut canvas = Canvas::new(width, height, request)?;
        canvas.put_rgb(0, data)?;
        return canvas.finish();
    }
    if kind != Kind::Bilevel {
        return gather(header, request, notes, |position| Ok(sample_at(data, header.depth(), position)));
    }
    let mut indices = zeroed(width as usize * height as usize)?;
    let rows = data.chunks(header.row_bytes() as usize).zip(indices.chunks_mut(width as usize));
    rows.for_each(|(row, indices)| unpack(row, 1, indices));
    IndexedImage::new(width, height, indices, BILEVEL_PALETTE.to_vec()).map(Pixels::Indexed)
}

/// Asks for every sample, in order.
fn gather(
    header: &Header,
    request: &Request,
    notes: &mut Notes,
    mut sample: impl FnMut(usize) -> Result<u32>,
) -> Result<Pixels> {
    let Header { width, height, kind, max, .. } = *header;
    let pixel_count = width as usize * height as usize;
    let mut checked = |position| match sample(position)? {
        value if value > max && kind == Kind::Bilevel => Err(Pnm.damaged("a bit is neither 0 nor 1")),
        value if value > max => {
            notes.warn("some samples pass the greatest that its header allows, and were lowered to that");
            Ok(max)
        }
        value => Ok(value),
    };
    if kind != Kind::Colour && max < 256 {
        let mut indices = zeroed(pixel_count)?;
        for (position, index) in indices.iter_mut().enumerate() {
            *index = checked(position)? as u8;
        }
        let palette = if kind == Kind::Bilevel { BILEVEL_PALETTE.to_vec() } else { grey_ramp(max) };
        return IndexedImage::new(width, height, indices, palette).map(Pixels::Indexed);
    }
    let mut canvas = Canvas::new(width, height, request)?;
    for position in 0..pixel_count {
        let mut next = |channel| canvas.narrow(checked(position * kind.channels() + channel)?, max);
        let first = next(0)?;
        let colour =
            if kind == Kind::Colour { [first, next(1)?, next(2)?, 255] } else { [first, first, first, 255] };
        canvas.put(position, colour)?;
    }
    canvas.finish()
}
