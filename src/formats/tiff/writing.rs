//! Writing pages. Each directory comes before its strips, so nothing that is written needs to be changed later.

use std::io::Write;

use flate2::write::ZlibEncoder;

use super::tags;
use crate::formats::OutputFormat::Tiff;
use crate::formats::notes::INCH_METRES;
use crate::formats::output::{is_opaque, used_entries};
use crate::formats::palette::BLACK;
use crate::formats::samples::{grey_ramp, is_grey, pack, smallest_depth};
use crate::{Image, IndexedImage, Metadata, Resolution, ResolutionUnit, Result, Rgba, RgbaImage};

const SIGNATURE_AND_LINK: &[u8] = b"II*\0\x08\0\0\0";
const STRIP_BYTES: usize = 1 << 18;
const ENTRY_BYTES: usize = 12;
const GROUP_4: u32 = 4;
const DEFLATE: u32 = 8;

/// The types of field, by their numbers.
#[derive(Clone, Copy)]
enum Kind {
    Short = 3,
    Long = 4,
    Fraction = 5,
    Bytes = 7,
}

#[derive(Default)]
struct Fields(Vec<(u16, Kind, Vec<u8>)>);

impl Fields {
    /// A fraction takes two values.
    fn add(&mut self, tag: u16, kind: Kind, values: &[u32]) {
        let length = if matches!(kind, Kind::Short) { 2 } else { 4 };
        self.0.push((
            tag,
            kind,
            values.iter().flat_map(|value| value.to_le_bytes().into_iter().take(length)).collect(),
        ));
    }

    fn table_bytes(&self) -> usize {
        2 + ENTRY_BYTES * self.0.len() + 4
    }

    /// With the values that do not fit their entries.
    fn bytes(&self) -> usize {
        let lengths = self.0.iter().map(|(.., value)| value.len().next_multiple_of(2));
        self.table_bytes() + lengths.filter(|&length| length > 4).sum::<usize>()
    }

    fn write(mut self, start: u32, next: u32, file: &mut Vec<u8>) {
        let (mut values, values_start) = (Vec::new(), start + self.table_bytes() as u32);
        self.0.sort_by_key(|&(tag, ..)| tag);
        file.extend((self.0.len() as u16).to_le_bytes());
        for (tag, kind, mut value) in self.0 {
            let count = value.len()
                / match kind {
                    Kind::Bytes => 1,
                    Kind::Short => 2,
                    Kind::Long => 4,
                    Kind::Fraction => 8,
                };
            file.extend(
                [u32::from(tag) | (kind as u32) << 16, count as u32].map(u32::to_le_bytes).as_flattened(),
            );
            value.resize(value.len().next_multiple_of(2).max(4), 0);
            if value.len() == 4 {
                file.extend(value);
            } else {
                file.extend((values_start + values.len() as u32).to_le_bytes());
                values.extend(value);
            }
        }
        file.extend(next.to_le_bytes());
        file.extend(values);
    }
}

/// Whether a page is stored with its indices. Few readers take a palette with alpha, so that is stored as colours.
pub(in crate::formats) fn keeps_indices(image: &IndexedImage) -> bool {
    used_entries(image).all(|(_, colour)| colour[3] == 255)
}

/// Page `number` of `count`, which follows `written` bytes.
pub(in crate::formats) fn write_page(
    image: &Image,
    number: u32,
    count: u32,
    written: u64,
) -> Result<Vec<u8>> {
    let mut fields = Fields::default();
    let strips = match image {
        Image::Indexed(image) if keeps_indices(image) => indexed_strips(image, &mut fields),
        Image::Indexed(image) => colour_strips(&image.to_rgba()?, &mut fields),
        Image::Rgba(image) => colour_strips(image, &mut fields),
    };
    let strips = strips.map_err(|_| Tiff.out_of_memory())?;
    fields.add(tags::WIDTH, Kind::Long, &[image.width()]);
    fields.add(tags::HEIGHT, Kind::Long, &[image.height()]);
    if count > 1 {
        const PAGE: u32 = 2;
        let count = u16::try_from(count)
            .map_err(|_| Tiff.cannot_hold_with("more than 65,535 pages", "write one page"))?;
        fields.add(tags::SUBFILE_TYPE, Kind::Long, &[PAGE]);
        fields.add(tags::PAGE_NUMBER, Kind::Short, &[number, count.into()]);
    }
    add_metadata(image.metadata(), &mut fields);

    let mut file = if number == 0 { SIGNATURE_AND_LINK.to_vec() } else { Vec::new() };
    let lengths: Vec<u32> = strips.iter().map(|strip| strip.len() as u32).collect();
    fields.add(tags::STRIP_BYTE_COUNTS, Kind::Long, &lengths);
    // The offsets depend on the directory's size, so the lengths first stand in for them.
    fields.add(tags::STRIP_OFFSETS, Kind::Long, &lengths);
    let (start, strip_bytes) = (written + file.len() as u64, strips.iter().map(Vec::len).sum::<usize>());
    let page_bytes = fields.bytes() + strip_bytes.next_multiple_of(2);
    let end = u32::try_from(start + page_bytes as u64)
        .map_err(|_| Tiff.cannot_hold_with("more than 4 GiB", "write one page"))?;
    let first_offset = start as u32 + fields.bytes() as u32;
    let offsets =
        lengths.iter().scan(first_offset, |offset, length| Some(std::mem::replace(offset, *offset + length)));
    fields.0.pop();
    fields.add(tags::STRIP_OFFSETS, Kind::Long, &offsets.collect::<Vec<_>>());

    file.try_reserve_exact(page_bytes).map_err(|_| Tiff.out_of_memory())?;
    fields.write(start as u32, if number + 1 == count { 0 } else { end }, &mut file);
    strips.into_iter().for_each(|strip| file.extend(strip));
    file.resize(file.len().next_multiple_of(2), 0);
    Ok(file)
}

fn indexed_strips(image: &IndexedImage, fields: &mut Fields) -> std::io::Result<Vec<Vec<u8>>> {
    let (palette, depth) = (&image.palette, smallest_depth(&image.palette, &[1, 2, 4]));
    let (ramp, width) = (grey_ramp((1 << depth) - 1), image.width as usize);
    let photometric = if palette.iter().eq(ramp.iter().rev()) {
        0
    } else if *palette == ramp {
        1
    } else {
        let entry =
            |at: usize| u32::from(palette.get(at % (1 << depth)).unwrap_or(&BLACK)[at >> depth]) * 257;
        fields.add(tags::COLOUR_MAP, Kind::Short, &Vec::from_iter((0..3 << depth).map(entry)));
        3
    };
    fields.add(tags::PHOTOMETRIC, Kind::Short, &[photometric]);
    fields.add(tags::BITS_PER_SAMPLE, Kind::Short, &[depth as u32]);
    fields.add(tags::SAMPLES_PER_PIXEL, Kind::Short, &[1]);
    if depth > 1 {
        return deflated_strips(&image.indices, width, fields, |row, packed| pack(row, depth, packed));
    }
    fields.add(tags::COMPRESSION, Kind::Short, &[GROUP_4]);
    fields.add(tags::ROWS_PER_STRIP, Kind::Long, &[image.height]);
    let mut encoder = ::fax::encoder::Encoder::new(fax::VecWriter::new());
    for row in image.indices.chunks(width) {
        let bits = row.iter().map(|&index| if index == 0 { fax::Color::White } else { fax::Color::Black });
        let Ok(()) = encoder.encode_line(bits, image.width);
    }
    let Ok(bits) = encoder.finish();
    Ok(vec![bits.finish()])
}

fn colour_strips(image: &RgbaImage, fields: &mut Fields) -> std::io::Result<Vec<Vec<u8>>> {
    const STRAIGHT_ALPHA: u32 = 2;
    let is_grey =
        image.metadata.has_grey_profile() == Some(true) && image.pixels().iter().copied().all(is_grey);
    // A grey pixel's last two bytes are its level and alpha.
    let channels = if is_grey { 2 } else { 0 }..if is_opaque(image) { 3 } else { 4 };
    if channels.end == 4 {
        fields.add(tags::EXTRA_SAMPLES, Kind::Short, &[STRAIGHT_ALPHA]);
    }
    fields.add(tags::PHOTOMETRIC, Kind::Short, &[if is_grey { 1 } else { 2 }]);
    fields.add(tags::BITS_PER_SAMPLE, Kind::Short, &[8; 4][channels.clone()]);
    fields.add(tags::SAMPLES_PER_PIXEL, Kind::Short, &[channels.len() as u32]);
    fields.add(tags::PREDICTOR, Kind::Short, &[2]);
    deflated_strips(image.pixels(), image.width as usize, fields, |row: &[Rgba], packed| {
        for (pixel, before) in row.iter().zip([[0; 4]].iter().chain(row)) {
            packed.extend(channels.clone().map(|channel| pixel[channel].wrapping_sub(before[channel])));
        }
    })
}

fn deflated_strips<Pixel>(
    pixels: &[Pixel],
    width: usize,
    fields: &mut Fields,
    append_row: impl Fn(&[Pixel], &mut Vec<u8>),
) -> std::io::Result<Vec<Vec<u8>>> {
    let rows = (STRIP_BYTES / size_of::<Pixel>() / width).clamp(1, pixels.len() / width);
    fields.add(tags::COMPRESSION, Kind::Short, &[DEFLATE]);
    fields.add(tags::ROWS_PER_STRIP, Kind::Long, &[rows as u32]);
    let deflate = |strip: &[Pixel]| {
        let (mut packed, mut deflater) =
            (Vec::new(), ZlibEncoder::new(Vec::new(), flate2::Compression::default()));
        strip.chunks(width).for_each(|row| append_row(row, &mut packed));
        deflater.write_all(&packed)?;
        deflater.finish()
    };
    pixels.chunks(rows * width).map(deflate).collect()
}

fn add_metadata(metadata: &Metadata, fields: &mut Fields) {
    if let Some(Resolution { x, y, unit }) = metadata.resolution {
        let per_inch = [x, y].map(|density| (f64::from(density) * INCH_METRES).round());
        let is_in_inches = per_inch.map(|density| (density / INCH_METRES).round()) == [x, y].map(f64::from);
        let (unit, densities, denominator) = match unit {
            ResolutionUnit::Unknown => (1, [x, y], 1000),
            ResolutionUnit::Metre if is_in_inches => (2, per_inch.map(|density| density as u32), 1),
            ResolutionUnit::Metre => (3, [x, y], 100),
        };
        fields.add(tags::X_RESOLUTION, Kind::Fraction, &[densities[0], denominator]);
        fields.add(tags::Y_RESOLUTION, Kind::Fraction, &[densities[1], denominator]);
        fields.add(tags::RESOLUTION_UNIT, Kind::Short, &[unit]);
    }
    if let Some(orientation) = metadata.orientation {
        fields.add(tags::ORIENTATION, Kind::Short, &[orientation.into()]);
    }
    if let Some(values) = metadata.chromaticities {
        let fractions = values.map(|value| [value, 100_000]);
        fields.add(tags::WHITE_POINT, Kind::Fraction, fractions[..2].as_flattened());
        fields.add(tags::PRIMARIES, Kind::Fraction, fractions[2..].as_flattened());
    }
    if let Some(profile) = &metadata.icc_profile {
        fields.0.push((tags::ICC_PROFILE, Kind::Bytes, profile.data.clone()));
    }
}
