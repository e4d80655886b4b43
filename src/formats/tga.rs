//! Truevision TGA. The libraries expand the palette, so this reader is our own.

use std::borrow::Cow;

use super::Format::Tga;
use super::canvas::Canvas;
use super::notes::Notes;
use super::palette::BLACK;
use super::picture::{Pixels, Request};
use super::samples::{grey_ramp, little_endian, straighten, unpack};
use crate::image::{output_buffer, zeroed};
use crate::{Result, Rgba};

const HEADER_BYTES: usize = 18;
const FOOTER_BYTES: usize = 26;
const FOOTER_SIGNATURE: &[u8] = b"TRUEVISION-XFILE.\0";
/// The last byte of the extension area says what the attribute bits are.
const EXTENSION_BYTES: usize = 495;
const MOST_RUN: usize = 128;

const MAPPED: u8 = 1;
const TRUE_COLOUR: u8 = 2;
const GREY: u8 = 3;
const HAS_RUNS: u8 = 8;
const ATTRIBUTE_BITS: u8 = 0x0f;
const PREMULTIPLIED: u8 = 4;
const FROM_RIGHT: u8 = 0x10;
const FROM_TOP: u8 = 0x20;

struct Header {
    id_bytes: usize,
    kind: u8,
    has_runs: bool,
    first_entry: usize,
    entries: usize,
    entry_bytes: usize,
    width: u32,
    height: u32,
    pixel_bytes: usize,
    is_bilevel: bool,
    descriptor: u8,
}

/// There is no signature, so every field must make sense.
fn header(file: &[u8]) -> Option<Header> {
    let header: &[u8; HEADER_BYTES] = file.first_chunk()?;
    let number = |at: usize| little_endian(&header[at..at + 2]);
    let (has_map, kind, entry_depth, depth, descriptor) =
        (header[1], header[2] & !HAS_RUNS, header[7], header[16], header[17]);
    let is_map_valid = match has_map {
        0 => kind != MAPPED && matches!(entry_depth, 0 | 8 | 15 | 16 | 24 | 32),
        1 => number(5) > 0 && matches!(entry_depth, 15 | 16 | 24 | 32),
        _ => false,
    };
    let is_depth_valid =
        matches!((kind, depth), (MAPPED | GREY, 8 | 16) | (GREY, 1) | (TRUE_COLOUR, 15 | 16 | 24 | 32));
    let is_descriptor_valid = descriptor >> 6 == 0 && matches!(descriptor & ATTRIBUTE_BITS, 0 | 1 | 8);
    (is_map_valid && is_depth_valid && is_descriptor_valid && number(12) > 0 && number(14) > 0).then(|| {
        Header {
            id_bytes: header[0].into(),
            kind,
            has_runs: header[2] & HAS_RUNS != 0,
            first_entry: number(3) as usize,
            entries: number(5) as usize * usize::from(has_map),
            entry_bytes: entry_depth.div_ceil(8).into(),
            width: number(12),
            height: number(14),
            pixel_bytes: depth.div_ceil(8).into(),
            is_bilevel: depth == 1,
            descriptor,
        }
    })
}

pub(super) fn is_tga(file: &[u8]) -> bool {
    header(file).is_some()
}

pub(super) fn read(file: &[u8], request: &Request, notes: &mut Notes) -> Result<Pixels> {
    let header = header(file).ok_or_else(|| Tga.damaged("its header is not valid"))?;
    let Header { kind, width, height, pixel_bytes, descriptor, .. } = header;
    let length = request.check_size(Tga, width, height)? * pixel_bytes;
    let (mut rest, has_footer) =
        match file.len() >= HEADER_BYTES + FOOTER_BYTES && file.ends_with(FOOTER_SIGNATURE) {
            true => (&file[HEADER_BYTES..file.len() - FOOTER_BYTES], true),
            false => (&file[HEADER_BYTES..], false),
        };
    let mut take = |length: usize| rest.split_off(..length).ok_or_else(|| Tga.truncated());
    if take(header.id_bytes)?.iter().any(|&byte| byte != 0) {
        notes.leave("text");
    }
    let map = take(header.entries * header.entry_bytes)?;
    let stored = match header.has_runs {
        true if header.is_bilevel => return Err(Tga.unsupported("runs of 1-bit pixels")),
        false if header.is_bilevel => {
            let row_bytes = width.div_ceil(8) as usize;
            let (packed, mut indices) = (take(row_bytes * height as usize)?, zeroed(length)?);
            let rows = packed.chunks(row_bytes).zip(indices.chunks_mut(width as usize));
            rows.for_each(|(row, indices)| unpack(row, 1, indices));
            Cow::Owned(indices)
        }
        true => Cow::Owned(expand_runs(&mut rest, length, pixel_bytes, notes)?),
        false => Cow::Borrowed(take(length)?),
    };
    let extension = has_footer
        .then(|| little_endian(&file[file.len() - FOOTER_BYTES..][..4]) as usize)
        .filter(|&at| at > 0);
    let attribute_kind = extension.and_then(|at| file.get(at..)?.get(EXTENSION_BYTES - 1).copied());
    match extension {
        Some(_) => notes.leave("application data"),
        None => notes.leave_trailing(rest),
    }

    let (samples, sample_bytes) =
        if kind == MAPPED { (map, header.entry_bytes) } else { (&stored[..], pixel_bytes) };
    let colour_of = |sample: &[u8]| colour(sample, kind == GREY);
    // Writers are careless in announcing alpha, so a channel counts unless it is denied or would hide everything.
    let any_alpha =
        |test: fn(u8) -> bool| samples.chunks(sample_bytes).any(|sample| test(colour_of(sample)[3]));
    let is_denied = matches!(attribute_kind, Some(0..=2))
        || sample_bytes == 2 && kind != GREY && descriptor & ATTRIBUTE_BITS == 0;
    let varies = any_alpha(|alpha| alpha != 0) && any_alpha(|alpha| alpha != 255);
    if varies && is_denied {
        notes.leave("a fourth channel that the header does not call alpha");
    }
    let opaque = if varies && !is_denied { 0 } else { 255 };
    let colour_of = |sample: &[u8]| {
        let [red, green, blue, alpha] = colour_of(sample);
        let colour = [red, green, blue, alpha | opaque];
        if attribute_kind == Some(PREMULTIPLIED) { straighten(colour) } else { colour }
    };

    let (columns, rows) = (width as usize, height as usize);
    let pixels_of_row = |y: usize| {
        let row =
            &stored[if descriptor & FROM_TOP != 0 { y } else { rows - 1 - y } * columns * pixel_bytes..];
        (0..columns).map(move |x| {
            &row[if descriptor & FROM_RIGHT != 0 { columns - 1 - x } else { x } * pixel_bytes..]
                [..pixel_bytes]
        })
    };
    if kind != MAPPED && header.entries > 0 {
        notes.leave("suggested palette");
    }
    if kind == MAPPED || pixel_bytes == 1 {
        let mut indices = zeroed(columns * rows)?;
        for (index, pixel) in indices.iter_mut().zip((0..rows).flat_map(pixels_of_row)) {
            *index = u8::try_from(little_endian(pixel)).map_err(|_| Tga.unsupported("indices past 255"))?;
        }
        if kind == GREY {
            return Pixels::indexed(
                width,
                height,
                indices,
                grey_ramp(if header.is_bilevel { 1 } else { 255 }),
                notes,
            );
        } else if header.first_entry + header.entries > 256 {
            notes.leave("unused palette entries after the first 256");
        }
        let entries =
            std::iter::repeat_n(BLACK, header.first_entry).chain(map.chunks(sample_bytes).map(colour_of));
        return Pixels::indexed(width, height, indices, entries.take(256).collect(), notes);
    }
    let mut canvas = Canvas::new(width, height, request)?;
    for y in 0..rows {
        canvas.put_row(y * columns, &Vec::from_iter(pixels_of_row(y)), colour_of)?;
    }
    canvas.finish()
}

/// With its attribute bits as alpha.
fn colour(sample: &[u8], is_grey: bool) -> Rgba {
    match *sample {
        [grey, alpha] if is_grey => [grey, grey, grey, alpha],
        [low, high] => {
            let widen = |shift: u32| ((little_endian(&[low, high]) >> shift & 31) * 255 / 31) as u8;
            [widen(10), widen(5), widen(0), (high >> 7) * 255]
        }
        [blue, green, red] => [red, green, blue, 255],
        [blue, green, red, alpha] => [red, green, blue, alpha],
        _ => BLACK,
    }
}

fn expand_runs(data: &mut &[u8], length: usize, pixel_bytes: usize, notes: &mut Notes) -> Result<Vec<u8>> {
    if length / MOST_RUN > data.len() {
        return Err(Tga.truncated());
    }
    let mut stored = output_buffer(length as u64)?;
    while stored.len() < length {
        let control = *data.split_off_first().ok_or_else(|| Tga.truncated())?;
        let (stated, room) = ((usize::from(control) % MOST_RUN + 1) * pixel_bytes, length - stored.len());
        if stated > room {
            notes.warn("a run passes the end of the image, and was cut off");
        }
        let run = stated.min(room);
        let bytes = data
            .split_off(..if control < 0x80 { run } else { pixel_bytes })
            .ok_or_else(|| Tga.truncated())?;
        stored.extend(bytes.iter().cycle().take(run));
    }
    Ok(stored)
}
