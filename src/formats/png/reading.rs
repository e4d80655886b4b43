//! The pixels of a PNG's image, or of one frame's patch.

use std::io::Cursor;
use std::ops::Range;

use png::{ColorType, DecodeOptions};

use super::chunks::{FRAMING_BYTES, chunks, push_chunk};
use super::header::Header;
use crate::formats::Format::Png;
use crate::formats::canvas::Canvas;
use crate::formats::notes::Notes;
use crate::formats::outline::Pictures;
use crate::formats::picture::{Pixels, Request};
use crate::formats::samples::{sample_at, unpack};
use crate::image::{output_buffer, zeroed};
use crate::{Result, Rgba};

/// Each pass's first column, first row, column step and row step.
const ADAM7: [[usize; 4]; 7] =
    [[0, 0, 8, 8], [4, 0, 8, 8], [0, 4, 4, 8], [2, 0, 4, 4], [0, 2, 2, 4], [1, 0, 2, 2], [0, 1, 1, 2]];
const DEFLATE_BEST_RATIO: u64 = 1032;
/// The most rows that the `png` crate holds at once, with room to spare.
const BUFFERED_ROWS: u64 = 8;

pub(super) struct Patch {
    pub(super) size: [u32; 2],
    /// The part of the file from its first chunk of pixels to its last.
    pub(super) chunks: Range<usize>,
}

pub(super) struct Patches {
    pub(super) header: Header,
    /// Present if each pixel is one sample of at most 8 bits.
    pub(super) palette: Option<Vec<Rgba>>,
    /// Otherwise, the bytes of the pixel that is transparent.
    pub(super) key: Option<Vec<u8>>,
    pub(super) list: Vec<Patch>,
    pub(super) has_end: bool,
}

impl Pictures for Patches {
    fn read(&self, file: &[u8], number: usize, request: &Request, notes: &mut Notes) -> Result<Pixels> {
        let Patch { size: [width, height], ref chunks } = self.list[number];
        let (pixel_count, depth) = (request.check_size(Png, width, height)?, usize::from(self.header.depth));
        let row_bytes = (u64::from(width) * (depth * self.header.colour_type.samples()) as u64).div_ceil(8);
        if row_bytes * u64::from(height) > chunks.len() as u64 * DEFLATE_BEST_RATIO {
            return Err(Png.damaged(format_args!("it has too little data for {width}×{height} pixels")));
        }
        // The crate aborts if it cannot allocate its rows, so find out first.
        zeroed::<u8>(
            usize::try_from(row_bytes * BUFFERED_ROWS.min(u64::from(height) + 2)).unwrap_or(usize::MAX),
        )?;
        let Some(palette) = &self.palette else { return self.read_colours(file, number, request) };
        let mut indices = zeroed(pixel_count)?;
        self.for_each_row(file, number, |row, span, step| {
            if step == 1 {
                unpack(row, depth, &mut indices[span]);
            } else {
                span.step_by(step)
                    .enumerate()
                    .for_each(|(x, at)| indices[at] = sample_at(row, depth, x) as u8);
            }
            Ok(())
        })?;
        Pixels::indexed(width, height, indices, palette.clone(), notes)
    }

    fn palette(&self, _: &[u8], _: usize) -> Option<(Vec<Rgba>, u8)> {
        Some((self.palette.clone()?, self.header.depth))
    }
}

impl Patches {
    fn read_colours(&self, file: &[u8], number: usize, request: &Request) -> Result<Pixels> {
        let (depth, channels) = (usize::from(self.header.depth), self.header.colour_type.samples());
        let ([width, height], pixel_bytes, key) =
            (self.list[number].size, channels * depth / 8, self.key.as_deref());
        let mut canvas = Canvas::new(width, height, request)?;
        self.for_each_row(file, number, |row, span, step| {
            match (depth, step, channels, key) {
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
                let mut samples = [if key == Some(pixel) { 0 } else { 255 }; 4];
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

    /// A patch as a PNG of its own, with nothing but its pixels. Indices pass for greys, which need no palette.
    fn bare_file(&self, file: &[u8], number: usize) -> Result<Vec<u8>> {
        let Patch { size, chunks: ref place } = self.list[number];
        let colour_type = if self.palette.is_some() { ColorType::Grayscale } else { self.header.colour_type };
        let mut bare = output_buffer((place.len() + 4 * FRAMING_BYTES) as u64)?;
        Header { size, colour_type, ..self.header }.write(&mut bare);
        for chunk in chunks(&file[..place.end], place.start) {
            match chunk.kind {
                b"IDAT" => bare.extend_from_slice(&file[chunk.place]),
                b"fdAT" if number > 0 => push_chunk(&mut bare, b"IDAT", &chunk.data[size_of::<u32>()..]),
                _ => {}
            }
        }
        push_chunk(&mut bare, b"IEND", &[]);
        Ok(bare)
    }

    /// Visits each stored row with the span of pixels that it covers, and the step between them.
    fn for_each_row(
        &self,
        file: &[u8],
        number: usize,
        mut visit: impl FnMut(&[u8], Range<usize>, usize) -> Result<()>,
    ) -> Result<()> {
        let failure = || match !self.has_end && number == self.list.len() - 1 {
            true => Png.truncated(),
            false => Png.damaged("its pixels cannot be unpacked, or fail their checksum"),
        };
        let mut options = DecodeOptions::default();
        options.set_ignore_adler32(cfg!(fuzzing));
        options.set_ignore_crc(true);
        let mut decoder = png::Decoder::new_with_options(Cursor::new(self.bare_file(file, number)?), options);
        decoder.set_limits(png::Limits { bytes: usize::MAX });
        let mut reader = decoder.read_info().map_err(|_| failure())?;

        let [width, height] = self.list[number].size.map(|side| side as usize);
        let passes: &[[usize; 4]] = if self.header.is_interlaced { &ADAM7 } else { &[[0, 0, 1, 1]] };
        for &[left, top, x_step, y_step] in passes.iter().filter(|[left, ..]| *left < width) {
            for y in (top..height).step_by(y_step) {
                let row = reader.next_row().ok().flatten().ok_or_else(failure)?;
                visit(row.data(), y * width + left..(y + 1) * width, x_step)?;
            }
        }
        // Asking for one row more checks the checksum at the end of the data.
        reader.next_row().map(drop).map_err(|_| failure())
    }
}
