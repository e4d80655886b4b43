//! Writing an animation. Each frame replaces the rectangle that changed, or is laid over it, whichever is smaller.

use flate2::Compression;
use png::ColorType;

use super::chunks::{big_endian, push_chunk};
use super::header::Header;
use super::writing::{Rows, indexed_header, opening};
use crate::formats::OutputFormat::Png;
use crate::formats::changes::bounds;
use crate::formats::output::explain_png;
use crate::formats::palette::CLEAR;
use crate::formats::samples::is_grey;
use crate::image::copied_bytes;
use crate::{FrameView, Image, Rect, Result};

const DATA_CHUNK_BYTES: usize = 1 << 24;
/// Up to this many pixels, every way to code a patch is tried in full, and past it only roughly.
const SMALL_PATCH: usize = 1 << 14;

pub(in crate::formats) struct AnimationWriter {
    header: Header,
    count: u32,
    plays: u32,
    /// The indices or RGBA of the frame before. Empty at first.
    shown: Vec<u8>,
    next_in_sequence: u32,
}

#[derive(Clone, Copy)]
struct Way {
    /// Unchanged pixels are transparent.
    blends: bool,
    is_filtered: bool,
}

impl AnimationWriter {
    pub(in crate::formats) fn new(first: &Image, count: u32, plays: u32) -> Self {
        let header = match first {
            Image::Indexed(image) => indexed_header(image),
            Image::Rgba(image) => {
                let is_grey = image.metadata.has_grey_profile() == Some(true)
                    && image.pixels().iter().copied().all(is_grey);
                let colour_type = if is_grey { ColorType::GrayscaleAlpha } else { ColorType::Rgba };
                Header { size: [image.width, image.height], depth: 8, colour_type, is_interlaced: false }
            }
        };
        Self { header, count, plays, shown: Vec::new(), next_in_sequence: 0 }
    }

    pub(in crate::formats) fn write(&mut self, frame: FrameView) -> Result<Vec<u8>> {
        let (numerator, denominator) = (frame.delay.numerator(), frame.delay.denominator());
        if numerator.max(denominator) > u16::MAX.into() {
            return Err(Png.cannot_hold_with(
                format_args!("a delay of {numerator}/{denominator} s"),
                "write GIF, or one frame",
            ));
        }
        let (mut file, is_first) = (Vec::new(), self.shown.is_empty());
        let (area, blends, data) = match frame.image {
            Image::Indexed(image) => {
                if is_first {
                    file = opening(self.header, &image.palette, &image.metadata).map_err(explain_png)?;
                }
                let clear = image.palette.iter().position(|colour| colour[3] == 0).map(|index| [index as u8]);
                let is_opaque = |[index]: [u8; 1]| image.palette[usize::from(index)][3] == 255;
                self.code(&image.indices, frame.changed, clear, is_opaque, |row, rows| {
                    rows.push_indices(row.as_flattened(), &image.palette)
                })?
            }
            Image::Rgba(image) => {
                if is_first {
                    file = opening(self.header, &[], &image.metadata).map_err(explain_png)?;
                }
                let is_colour =
                    |row: std::ops::Range<usize>| !image.pixels()[row].iter().copied().all(is_grey);
                if self.header.colour_type != ColorType::Rgba
                    && frame.changed.rows(image.width).any(is_colour)
                {
                    return Err(Png.cannot_hold_with("colours under a grey profile", "leave the profile out"));
                }
                self.code(
                    &image.data,
                    frame.changed,
                    Some(CLEAR),
                    |colour| colour[3] == 255,
                    |row, rows| rows.push_colours(row),
                )?
            }
        };
        if is_first {
            push_chunk(&mut file, b"acTL", &big_endian(&[self.count, self.plays]));
        }
        const KEEP: u8 = 0;
        let fields =
            [self.next_number(), area.width, area.height, area.left, area.top, numerator << 16 | denominator];
        push_chunk(&mut file, b"fcTL", &[&big_endian(&fields)[..], &[KEEP, blends.into()]].concat());
        for part in data.chunks(DATA_CHUNK_BYTES) {
            match is_first {
                true => push_chunk(&mut file, b"IDAT", part),
                false => push_chunk(&mut file, b"fdAT", &[&self.next_number().to_be_bytes(), part].concat()),
            }
        }
        Ok(file)
    }

    pub(in crate::formats) fn finish(self) -> Vec<u8> {
        let mut file = Vec::new();
        push_chunk(&mut file, b"IEND", &[]);
        file
    }

    fn next_number(&mut self) -> u32 {
        self.next_in_sequence += 1;
        self.next_in_sequence - 1
    }

    /// The patch's area, whether it blends, and its packed rows.
    fn code<const BYTES: usize>(
        &mut self,
        frame: &[u8],
        changed: Rect,
        clear: Option<[u8; BYTES]>,
        is_opaque: impl Fn([u8; BYTES]) -> bool,
        push: impl Fn(&[[u8; BYTES]], &mut Rows) -> std::io::Result<()>,
    ) -> Result<(Rect, bool, Vec<u8>)> {
        let (header, is_first) = (self.header, self.shown.is_empty());
        if is_first {
            self.shown = copied_bytes(frame)?;
        }
        let (width, pixels, shown) = (header.size[0], frame.as_chunks().0, self.shown.as_chunks_mut().0);
        let area = if is_first { changed } else { bounds(changed, width, |at| pixels[at] != shown[at]) };
        // A frame that changes nothing still needs a pixel.
        let area = if area.is_empty() { Rect::whole(1, 1) } else { area };
        let can_blend = |at: usize| pixels[at] == shown[at] || is_opaque(pixels[at]);
        let clear = clear.filter(|_| !is_first && area.rows(width).flatten().all(can_blend));

        let pack = |way: Way, level| {
            let (mut rows, mut line) = (Rows::new(header, way.is_filtered, level), Vec::new());
            for row in area.rows(width) {
                let hole = clear.filter(|_| way.blends);
                line.clear();
                line.extend(row.map(|at| hole.filter(|_| pixels[at] == shown[at]).unwrap_or(pixels[at])));
                push(&line, &mut rows)?;
            }
            rows.finish().map(|data| (way, data))
        };
        let ways = [
            Some(Way { blends: false, is_filtered: false }),
            clear.map(|_| Way { blends: true, is_filtered: false }),
            (BYTES > 1).then_some(Way { blends: false, is_filtered: true }),
        ];
        let is_rough = area.area() > SMALL_PATCH && ways.iter().flatten().count() > 1;
        let level = if is_rough { Compression::new(2) } else { Compression::default() };
        let trials =
            ways.into_iter().flatten().map(|way| pack(way, level)).collect::<std::io::Result<Vec<_>>>();
        let best = trials.map_err(explain_png)?.into_iter().min_by_key(|(_, data)| data.len());
        let (way, mut data) = best.expect("replacing is always tried");
        if is_rough {
            data = pack(way, Compression::default()).map_err(explain_png)?.1;
        }
        area.rows(width).for_each(|row| shown[row.clone()].copy_from_slice(&pixels[row]));
        Ok((area, way.blends, data))
    }
}
