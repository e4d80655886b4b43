//! The pixels of a PBM, PGM or PPM. Images that follow each other in one file are its frames.

use super::header::{Header, Text, is_pnm};
use super::{BILEVEL_PALETTE, Kind};
use crate::Result;
use crate::formats::Format::Pnm;
use crate::formats::canvas::Canvas;
use crate::formats::picture::{Notes, Picture, Pixels, Request, TRAILING_DATA};
use crate::formats::samples::{grey_ramp, sample_at, unpack};
use crate::image::zeroed_bytes;

pub(in crate::formats) fn count_frames(file: &[u8]) -> u32 {
    frames(file).count() as u32
}

/// The file from each frame onward. A fault ends the list, and is reported if that frame is read.
fn frames(file: &[u8]) -> impl Iterator<Item = &[u8]> {
    std::iter::successors(Some(file), |frame| {
        let mut text = Text::new(frame);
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

pub(in crate::formats) fn read(file: &[u8], request: &Request) -> Result<Picture> {
    let mut text = Text::new(frames(file).nth(request.frame as usize).ok_or_else(|| Pnm.truncated())?);
    let header = Header::read(&mut text)?;
    let Header { width, height, kind, .. } = header;
    let pixel_count = request.check_size(Pnm, width, height)?;
    let least_bytes = if header.is_text { pixel_count as u64 } else { header.binary_bytes() };
    if (text.rest.len() as u64) < least_bytes {
        return Err(Pnm.truncated());
    }
    let pixels = if header.is_text {
        let digits = if kind == Kind::Bilevel { 1 } else { usize::MAX };
        let pixels = gather(&header, request, |_| text.number(digits))?;
        text.skip_blanks();
        pixels
    } else {
        let data = text.rest.split_off(..least_bytes as usize).unwrap_or_default();
        read_binary(&header, data, request)?
    };
    let mut notes = Notes::default();
    if text.has_comments {
        notes.leave("text");
    }
    let rest = text.rest.trim_ascii_start();
    if header.is_text && rest.first().is_some_and(u8::is_ascii_digit) {
        return Err(Pnm.damaged(format_args!("it has more samples than {width}×{height} pixels need")));
    } else if !rest.is_empty() && !is_pnm(rest) {
        notes.leave(TRAILING_DATA);
    }
    Ok(Picture { pixels, notes })
}

fn read_binary(header: &Header, data: &[u8], request: &Request) -> Result<Pixels> {
    let Header { width, height, kind, max, .. } = *header;
    if kind == Kind::Colour && max == 255 {
        let mut canvas = Canvas::new(width, height, request)?;
        canvas.put_rgb(0, data)?;
        return canvas.finish();
    }
    if kind != Kind::Bilevel {
        return gather(header, request, |position| Ok(sample_at(data, header.depth(), position)));
    }
    let mut indices = zeroed_bytes(width as usize * height as usize)?;
    let rows = data.chunks(header.row_bytes() as usize).zip(indices.chunks_mut(width as usize));
    rows.for_each(|(row, indices)| unpack(row, 1, indices));
    Pixels::indexed(Pnm, width, height, indices, BILEVEL_PALETTE.to_vec())
}

/// Asks for every sample, in order.
fn gather(
    header: &Header,
    request: &Request,
    mut sample: impl FnMut(usize) -> Result<u32>,
) -> Result<Pixels> {
    let Header { width, height, kind, max, .. } = *header;
    let pixel_count = width as usize * height as usize;
    let mut checked = |position| match sample(position)? {
        value if value > max => {
            Err(Pnm.damaged(format_args!("a sample is {value}, but the greatest is {max}")))
        }
        value => Ok(value),
    };
    if kind != Kind::Colour && max < 256 {
        let mut indices = zeroed_bytes(pixel_count)?;
        for (position, index) in indices.iter_mut().enumerate() {
            *index = checked(position)? as u8;
        }
        let palette = if kind == Kind::Bilevel { BILEVEL_PALETTE.to_vec() } else { grey_ramp(max) };
        return Pixels::indexed(Pnm, width, height, indices, palette);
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
