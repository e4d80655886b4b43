//! A PNG's pixels, a row at a time.

use std::io::Cursor;

use png::{BlendOp, ColorType, DecodeOptions, DecodingError, DisposeOp, FrameControl, Info};

use super::chunks::read_notes;
use crate::formats::Format::Png;
use crate::formats::animation::{Disposal, Placement, Screen, cell};
use crate::formats::canvas::Canvas;
use crate::formats::picture::{Accepts, Picture, Pixels, Request};
use crate::formats::samples::{grey_ramp, opaque_palette, sample_at, unpack};
use crate::image::zeroed_bytes;
use crate::{Error, Result, Rgba};

type Reader<'a> = png::Reader<Cursor<&'a [u8]>>;

/// Each pass's first column, first row, column step and row step.
const ADAM7: [[usize; 4]; 7] =
    [[0, 0, 8, 8], [4, 0, 8, 8], [0, 4, 4, 8], [2, 0, 4, 4], [0, 2, 2, 4], [1, 0, 2, 2], [0, 1, 1, 2]];
const DEFLATE_BEST_RATIO: u64 = 1032;
/// The most rows that the `png` crate holds at once, with room to spare.
const BUFFERED_ROWS: u64 = 8;

pub(in crate::formats) fn read(file: &[u8], request: &Request) -> Result<Picture> {
    let mut options = DecodeOptions::default();
    options.set_ignore_adler32(cfg!(fuzzing));
    options.set_skip_ancillary_crc_failures(false);
    options.set_ignore_text_chunk(true);
    options.set_ignore_iccp_chunk(true);
    let mut decoder = png::Decoder::new_with_options(Cursor::new(file), options);
    decoder.set_limits(png::Limits { bytes: usize::MAX });

    let header = decoder.read_header_info().map_err(explain)?;
    let (width, height) = header.size();
    request.check_size(Png, width, height)?;
    let row_bytes = (u64::from(width) * header.bits_per_pixel() as u64).div_ceil(8);
    if row_bytes * u64::from(height) > file.len() as u64 * DEFLATE_BEST_RATIO {
        return Err(Png.damaged(format_args!("it has too little data for {width}×{height} pixels")));
    }
    // The crate aborts if it cannot allocate its rows, so find out first.
    zeroed_bytes(
        usize::try_from(row_bytes * BUFFERED_ROWS.min(u64::from(height) + 2)).unwrap_or(usize::MAX),
    )?;
    let notes = read_notes(file, header.color_type == ColorType::Indexed, &request.limits)?;

    let mut reader = decoder.read_info().map_err(explain)?;
    let pixels = match request.frame {
        0 => read_frame(&mut reader, width, height, request)?,
        _ => play(&mut reader, request)?,
    };
    reader.finish().map_err(explain)?;
    Ok(Picture { pixels, notes })
}

fn play(reader: &mut Reader, request: &Request) -> Result<Pixels> {
    let (width, height) = reader.info().size();
    let blank = palette_of(reader.info())
        .and_then(|palette| palette.into_iter().zip(0..=255).find(|(colour, _)| colour[3] == 0))
        .map_or([0; 5], |(colour, index)| cell(colour, index));
    let place = |control: &FrameControl| Placement {
        left: control.x_offset,
        top: control.y_offset,
        blends: control.blend_op == BlendOp::Over,
        disposal: match control.dispose_op {
            DisposeOp::None => Disposal::Keep,
            DisposeOp::Background => Disposal::Clear(blank),
            DisposeOp::Previous => Disposal::Restore,
        },
    };
    // Frames that are drawn over or cleared may have any number of colours.
    let lenient = Request { accepts: Accepts::Rounding, ..*request };
    let mut screen = Screen::new(width, height, blank, request)?;
    if let Some(control) = reader.info().frame_control {
        screen.pass(&read_frame(reader, control.width, control.height, &lenient)?, &place(&control));
    }
    let mut next = || -> Result<_> {
        let control = *reader.next_frame_info().map_err(explain)?;
        Ok((read_frame(reader, control.width, control.height, &lenient)?, place(&control)))
    };
    for _ in 1..request.frame {
        let (frame, placement) = next()?;
        screen.pass(&frame, &placement);
    }
    let (frame, placement) = next()?;
    screen.finish(frame, &placement, request)
}

/// None unless each pixel is one sample of at most 8 bits.
fn palette_of(info: &Info) -> Option<Vec<Rgba>> {
    let transparency = info.trns.as_deref().unwrap_or_default();
    match (info.color_type, info.bit_depth as u32) {
        (ColorType::Indexed, _) => {
            let mut palette = opaque_palette(info.palette.as_deref().unwrap_or_default());
            palette.iter_mut().zip(transparency).for_each(|(colour, &alpha)| colour[3] = alpha);
            Some(palette)
        }
        (ColorType::Grayscale, depth @ ..=8) => {
            let mut palette = grey_ramp((1 << depth) - 1);
            if let Some(colour) = transparency.first().and_then(|&key| palette.get_mut(usize::from(key))) {
                colour[3] = 0;
            }
            Some(palette)
        }
        _ => None,
    }
}

fn read_frame(reader: &mut Reader, width: u32, height: u32, request: &Request) -> Result<Pixels> {
    let info = reader.info();
    let (depth, channels) = (info.bit_depth as usize, info.color_type.samples());
    if let Some(palette) = palette_of(info) {
        let mut indices = zeroed_bytes(request.check_size(Png, width, height)?)?;
        for_each_row(reader, width, height, |row, span, step| {
            if step == 1 {
                unpack(row, depth, &mut indices[span]);
            } else {
                span.step_by(step)
                    .enumerate()
                    .for_each(|(x, at)| indices[at] = sample_at(row, depth, x) as u8);
            }
            Ok(())
        })?;
        return Pixels::indexed(Png, width, height, indices, palette);
    }
    let pixel_bytes = channels * depth / 8;
    let key = info.trns.as_deref().and_then(|key| key.get(..pixel_bytes)).map(<[u8]>::to_vec);
    let mut canvas = Canvas::new(width, height, request)?;
    for_each_row(reader, width, height, |row, span, step| {
        match (depth, step, channels, &key) {
            (8, 1, 4, _) => return canvas.put_rgba(span.start, row),
            (8, 1, 3, None) => return canvas.put_rgb(span.start, row),
            (8, 1, 3, Some(key)) => {
                return canvas.put_row(span.start, row.as_chunks().0, |pixel @ [red, green, blue]| {
                    [red, green, blue, if pixel == key[..3] { 0 } else { 255 }]
                });
            }
            (8, 1, 2, _) => {
                return canvas
                    .put_row(span.start, row.as_chunks().0, |[grey, alpha]| [grey, grey, grey, alpha]);
            }
            _ => {}
        }
        for (pixel, position) in row.chunks_exact(pixel_bytes).zip(span.step_by(step)) {
            let mut samples = [if key.as_deref() == Some(pixel) { 0 } else { 255 }; 4];
            for (channel, sample) in samples[..channels].iter_mut().enumerate() {
                *sample = canvas.narrow(sample_at(pixel, depth, channel), (1 << depth) - 1)?;
            }
            let [grey, alpha, ..] = samples;
            canvas.put(position, if channels < 3 { [grey, grey, grey, alpha] } else { samples })?;
        }
        Ok(())
    })?;
    canvas.finish()
}

/// Visits each stored row with the span of pixels that it covers, and the step between them.
fn for_each_row(
    reader: &mut Reader,
    width: u32,
    height: u32,
    mut visit: impl FnMut(&[u8], std::ops::Range<usize>, usize) -> Result<()>,
) -> Result<()> {
    let (width, height) = (width as usize, height as usize);
    let passes: &[[usize; 4]] = if reader.info().interlaced { &ADAM7 } else { &[[0, 0, 1, 1]] };
    for &[left, top, x_step, y_step] in passes.iter().filter(|[left, ..]| *left < width) {
        for y in (top..height).step_by(y_step) {
            let row = reader.next_row().map_err(explain)?.ok_or_else(|| Png.truncated())?;
            visit(row.data(), y * width + left..(y + 1) * width, x_step)?;
        }
    }
    // Asking for one row more checks the checksum at the end of the data.
    reader.next_row().map(drop).map_err(explain)
}

fn explain(error: DecodingError) -> Error {
    let detail = error.to_string();
    match error {
        DecodingError::IoError(cause) if cause.kind() == std::io::ErrorKind::UnexpectedEof => Png.truncated(),
        _ if detail.starts_with("CRC") => Png.damaged("a checksum does not match"),
        _ => Png.damaged(detail.trim_end_matches('.').escape_debug()),
    }
}
