//! A page's strips or tiles, as rows of samples.

use std::borrow::Cow;
use std::cell::OnceCell;
use std::ops::Range;

use super::compression::{Compression, Oddities};
use super::directory::{Directory, Field};
use super::tags;
use crate::Result;
use crate::formats::Format::Tiff;
use crate::formats::notes::Notes;
use crate::formats::picture::Request;
use crate::formats::samples::sample_at;
use crate::image::zeroed;

/// Tiles overhang the image, but may not multiply the work without bound.
const SPARE_PIXELS: u64 = 1 << 24;

pub(super) struct Blocks<'a> {
    page: &'a Directory<'a>,
    pub(super) width: u32,
    pub(super) height: u32,
    pub(super) depth: usize,
    pub(super) channels: usize,
    pub(super) compression: Compression,
    /// 1, or one for each channel.
    planes: usize,
    block_width: u32,
    block_height: u32,
    offsets: Field<'a>,
    lengths: Option<Field<'a>>,
    has_reversed_bits: bool,
    has_differences: bool,
    /// The sample in a block that is left out of a sparse file.
    no_data: u16,
    /// Where each of the page's parts starts, in order. Needed only if a length is wrong.
    starts: OnceCell<Vec<u64>>,
}

/// A row of one block, from each plane.
pub(super) struct Row<'a> {
    pub(super) planes: [&'a [u8]; 4],
    pub(super) is_planar: bool,
    depth: usize,
    channels: usize,
}

impl Row<'_> {
    #[inline]
    pub(super) fn sample(&self, x: usize, channel: usize) -> u32 {
        let (plane, position) = if self.is_planar { (channel, x) } else { (0, x * self.channels + channel) };
        sample_at(self.planes[plane], self.depth, position)
    }
}

impl<'a> Blocks<'a> {
    pub(super) fn of(page: &'a Directory, request: &Request) -> Result<Self> {
        let (width, height) =
            (page.number(tags::WIDTH)?.unwrap_or(0), page.number(tags::HEIGHT)?.unwrap_or(0));
        let pixels = request.check_size(Tiff, width, height)? as u64;
        if let Some(slices @ 2..) = page.number(tags::SLICES)? {
            return Err(
                Tiff.unsupported_with(format_args!("a volume of {slices} slices"), "save them as pages")
            );
        }
        let compression = Compression::of(page)?;
        let (depth, channels) = sample_layout(page)?;
        if matches!(compression, Compression::Fax(_)) && depth * channels != 1 {
            return Err(Tiff.damaged("fax compression needs one bit a pixel"));
        }
        let takes_predictor =
            matches!(compression, Compression::Lzw | Compression::Deflate | Compression::Zstandard);
        let has_differences = match page.number(tags::PREDICTOR)?.filter(|_| takes_predictor) {
            None | Some(1) => false,
            Some(2) if depth >= 8 => true,
            Some(other) => {
                return Err(Tiff.unsupported(format_args!("predictor {other} on {depth}-bit samples")));
            }
        };

        let either =
            |tile, strip| page.field(tile).transpose().or_else(|| page.field(strip).transpose()).transpose();
        let offsets = either(tags::TILE_OFFSETS, tags::STRIP_OFFSETS)?
            .ok_or_else(|| Tiff.damaged("it has no pixels"))?;
        let block_width = page.number(tags::TILE_WIDTH)?.unwrap_or(width);
        let rows =
            page.number(tags::TILE_HEIGHT)?.or(page.number(tags::ROWS_PER_STRIP)?.filter(|&rows| rows > 0));
        let block_height = rows.unwrap_or(height).min(height);
        let covered = || u64::from(width).next_multiple_of(block_width.into()) * u64::from(height);
        if block_width == 0 || block_height == 0 || covered() > 2 * pixels + SPARE_PIXELS {
            return Err(Tiff.damaged("its tiles have an impossible size"));
        }
        Ok(Self {
            page,
            width,
            height,
            depth,
            channels,
            compression,
            planes: if page.number(tags::PLANAR_CONFIGURATION)? == Some(2) { channels } else { 1 },
            block_width,
            block_height,
            offsets,
            lengths: either(tags::TILE_BYTE_COUNTS, tags::STRIP_BYTE_COUNTS).ok().flatten(),
            has_reversed_bits: page.number(tags::FILL_ORDER)? == Some(2),
            has_differences,
            no_data: no_data(page).filter(|&value| u32::from(value) >> depth == 0).unwrap_or(0),
            starts: OnceCell::new(),
        })
    }

    /// Visits each row of each block, with the positions in the image that it covers.
    pub(super) fn for_each_row(
        &self,
        notes: &mut Notes,
        mut visit: impl FnMut(&Row, Range<usize>) -> Result<()>,
    ) -> Result<()> {
        let Self { depth, channels, planes, .. } = *self;
        let [width, height, block_width, block_height] =
            [self.width, self.height, self.block_width, self.block_height].map(|length| length as usize);
        let across = width.div_ceil(block_width);
        let blocks = across * height.div_ceil(block_height);
        let row_bytes = (block_width as u64 * (depth * channels / planes) as u64).div_ceil(8);
        let buffer_bytes = row_bytes * (block_height * planes) as u64;
        let mut buffer = zeroed(usize::try_from(buffer_bytes).unwrap_or(usize::MAX))?;
        let (row_bytes, plane_bytes) = (row_bytes as usize, buffer.len() / planes);
        // Blocks may share data, but not so as to have the same bytes read over and over for nothing.
        let mut allowance = 2 * (self.page.file_bytes() + buffer_bytes * blocks as u64);
        let mut mended_lines = 0;

        for block in 0..blocks {
            let (left, top) = (block % across * block_width, block / across * block_height);
            let rows = block_height.min(height - top);
            for (plane, samples) in buffer.chunks_mut(plane_bytes).enumerate() {
                let (used, oddities) =
                    self.unpack(plane * blocks + block, &mut samples[..rows * row_bytes], row_bytes, notes)?;
                mended_lines += u64::from(oddities.mended_lines);
                if oddities.has_long_run && rows == block_height {
                    notes.warn("a run passes the end of its strip, and was cut off");
                }
                allowance = allowance.checked_sub(used).ok_or_else(|| Tiff.damaged("its strips overlap"))?;
            }
            for y in 0..rows {
                let row_of =
                    |plane: usize| &buffer[plane % planes * plane_bytes + y * row_bytes..][..row_bytes];
                let row = Row { planes: std::array::from_fn(row_of), is_planar: planes > 1, depth, channels };
                let start = (top + y) * width + left;
                visit(&row, start..start + block_width.min(width - left))?;
            }
        }
        match mended_lines {
            0 => {}
            1 => notes.warn("1 fax line is faulty, and was mended"),
            _ => notes.warn(&format!("{mended_lines} fax lines are faulty, and were mended")),
        }
        Ok(())
    }

    /// The bytes from a block's start to the next thing in the file.
    fn room_at(&self, offset: u64) -> u64 {
        let starts = self.starts.get_or_init(|| {
            let parts = self.page.parts().map(|part| part.start).chain(self.page.link);
            let mut starts = Vec::from_iter(parts.chain(self.offsets.values()));
            starts.sort_unstable();
            starts
        });
        let next = starts.get(starts.partition_point(|&start| start <= offset)).copied().unwrap_or(u64::MAX);
        next.min(self.page.file_bytes()).saturating_sub(offset)
    }

    /// Fills `samples` with plain big-endian rows, and also returns the length of the stored data.
    fn unpack(
        &self,
        block: usize,
        samples: &mut [u8],
        row_bytes: usize,
        notes: &mut Notes,
    ) -> Result<(u64, Oddities)> {
        let offset =
            self.offsets.get(block).ok_or_else(|| Tiff.damaged("it lists too few strips or tiles"))?;
        let stated = self.lengths.and_then(|lengths| lengths.get(block));
        if (offset, stated) == (0, Some(0)) {
            let pattern = match self.depth {
                depth @ (1 | 2 | 4 | 8 | 16) => self.no_data * (u16::MAX / (u16::MAX >> (16 - depth))),
                _ => 0,
            };
            samples
                .iter_mut()
                .zip(pattern.to_be_bytes().iter().cycle())
                .for_each(|(byte, fill)| *byte = *fill);
            return Ok((0, Oddities::default()));
        }
        let most = if self.compression == Compression::None { samples.len() as u64 } else { u64::MAX };
        let mut attempt = |length: u64| {
            let mut data = Cow::Borrowed(self.page.slice_or_less(offset, length.min(most)).ok()?);
            if self.has_reversed_bits {
                data = data.iter().map(|byte| byte.reverse_bits()).collect();
            }
            Some((data.len() as u64, self.compression.unpack(&data, samples, self.block_width)?))
        };
        let length = stated.unwrap_or(0);
        let passes_end = offset.saturating_add(length.min(most)) > self.page.file_bytes();
        let as_stated = if passes_end { None } else { attempt(length) };
        let Some(unpacked) = as_stated.or_else(|| attempt(self.room_at(offset))) else {
            return Err(if passes_end {
                Tiff.truncated()
            } else {
                Tiff.damaged("its pixels cannot be unpacked")
            });
        };
        if as_stated.is_none() {
            notes.warn("it gives a wrong byte count for its pixels");
        }
        if self.depth == 16 && !self.page.is_big_endian {
            samples.as_chunks_mut::<2>().0.iter_mut().for_each(|sample| sample.reverse());
        }
        if self.has_differences {
            samples.chunks_mut(row_bytes).for_each(|row| self.add_up(row));
        }
        Ok(unpacked)
    }

    /// Undoes the predictor, which stores each sample's difference from the pixel before.
    fn add_up(&self, row: &mut [u8]) {
        let stride = self.channels / self.planes;
        if self.depth == 8 {
            (stride..row.len()).for_each(|at| row[at] = row[at].wrapping_add(row[at - stride]));
        } else {
            let row = row.as_chunks_mut().0;
            for at in stride..row.len() {
                row[at] = u16::from_be_bytes(row[at])
                    .wrapping_add(u16::from_be_bytes(row[at - stride]))
                    .to_be_bytes();
            }
        }
    }
}

fn no_data(page: &Directory) -> Option<u16> {
    str::from_utf8(page.field(tags::NO_DATA).ok()??.bytes).ok()?.trim_end_matches('\0').trim().parse().ok()
}

/// Bits in a sample, and samples in a pixel.
fn sample_layout(page: &Directory) -> Result<(usize, usize)> {
    let depth = page.number(tags::BITS_PER_SAMPLE)?.unwrap_or(1);
    let channels = page.number(tags::SAMPLES_PER_PIXEL)?.unwrap_or(1);
    let any = |tag, test: &dyn Fn(u64) -> bool| -> Result<bool> {
        Ok(page.field(tag)?.is_some_and(|field| field.values().take(channels as usize).any(test)))
    };
    if any(tags::SAMPLE_FORMAT, &|format| format != 1 && format != 4)? {
        Err(Tiff.unsupported("signed or floating-point samples"))
    } else if any(tags::BITS_PER_SAMPLE, &|bits| bits != u64::from(depth))? {
        Err(Tiff.unsupported("samples of different depths"))
    } else if !(1..=16).contains(&depth) || !(1..=4).contains(&channels) {
        Err(Tiff.unsupported(format_args!("{channels} samples of {depth} bits to a pixel")))
    } else {
        Ok((depth as usize, channels as usize))
    }
}
