//! Writing a PNG at the smallest bit depth that holds the palette.

use std::io::{self, Write};

use flate2::Compression;
use flate2::write::ZlibEncoder;
use png::ColorType;

use super::UNNAMED_PROFILE;
use super::chunks::{big_endian, push_chunk};
use super::header::Header;
use crate::formats::samples::{grey_ramp, is_grey, pack, rgb_bytes, smallest_depth};
use crate::formats::tiff::write_exif;
use crate::{IndexedImage, Metadata, ResolutionUnit, Rgba};

/// The `png` crate can only place the palette before the colour chunks, so the file is put together here.
pub(in crate::formats) fn write(image: &IndexedImage) -> io::Result<Vec<u8>> {
    let header = indexed_header(image);
    let mut file = opening(header, &image.palette, &image.metadata)?;
    let mut rows = Rows::new(header, false, Compression::default());
    image.indices.chunks(image.width as usize).try_for_each(|row| rows.push_indices(row, &image.palette))?;
    push_chunk(&mut file, b"IDAT", &rows.finish()?);
    push_chunk(&mut file, b"IEND", &[]);
    Ok(file)
}

/// Whether reading the file back gives the same palette and indices, and not just the same colours.
pub(in crate::formats) fn keeps_indices(image: &IndexedImage) -> bool {
    indexed_header(image).colour_type != ColorType::GrayscaleAlpha
}

/// Indexed, unless the image has a grey profile, which viewers only accept in a grey PNG.
pub(super) fn indexed_header(image: &IndexedImage) -> Header {
    let depth = smallest_depth(&image.palette, &[1, 2, 4]);
    let (colour_type, depth) =
        if image.metadata.has_grey_profile() != Some(true) || !image.palette.iter().copied().all(is_grey) {
            (ColorType::Indexed, depth)
        } else if image.palette == grey_ramp((1 << depth) - 1) {
            (ColorType::Grayscale, depth)
        } else {
            (ColorType::GrayscaleAlpha, 8)
        };
    Header { size: [image.width, image.height], depth: depth as u8, colour_type, is_interlaced: false }
}

/// All that comes before the pixels.
pub(super) fn opening(header: Header, palette: &[Rgba], metadata: &Metadata) -> io::Result<Vec<u8>> {
    let mut file = Vec::new();
    header.write(&mut file);
    for (kind, data) in metadata_chunks(metadata)? {
        push_chunk(&mut file, kind, &data);
    }
    if header.colour_type == ColorType::Indexed {
        push_chunk(&mut file, b"PLTE", &rgb_bytes(palette));
        if let Some(last) = palette.iter().rposition(|colour| colour[3] != 255) {
            push_chunk(&mut file, b"tRNS", &Vec::from_iter(palette[..=last].iter().map(|colour| colour[3])));
        }
    }
    Ok(file)
}

/// Packs and deflates rows.
pub(super) struct Rows {
    header: Header,
    /// Whether colours are stored as differences from the pixel to the left.
    is_filtered: bool,
    deflater: ZlibEncoder<Vec<u8>>,
    packed: Vec<u8>,
}

impl Rows {
    const NO_FILTER: u8 = 0;
    const SUB_FILTER: u8 = 1;

    pub(super) fn new(header: Header, is_filtered: bool, level: Compression) -> Self {
        Self { header, is_filtered, deflater: ZlibEncoder::new(Vec::new(), level), packed: Vec::new() }
    }

    pub(super) fn push_indices(&mut self, row: &[u8], palette: &[Rgba]) -> io::Result<()> {
        if self.header.colour_type == ColorType::GrayscaleAlpha {
            return self.push_colours(&Vec::from_iter(row.iter().map(|&index| palette[usize::from(index)])));
        }
        self.packed.clear();
        self.packed.push(Self::NO_FILTER);
        pack(row, self.header.depth.into(), &mut self.packed);
        self.deflater.write_all(&self.packed)
    }

    /// For the colour types with alpha. A grey pixel's last two bytes are its level and alpha.
    pub(super) fn push_colours(&mut self, row: &[Rgba]) -> io::Result<()> {
        let (packed, channels) = (&mut self.packed, self.header.colour_type.samples());
        packed.clear();
        packed.push(if self.is_filtered { Self::SUB_FILTER } else { Self::NO_FILTER });
        row.iter().for_each(|pixel| packed.extend_from_slice(&pixel[4 - channels..]));
        if self.is_filtered {
            (1 + channels..packed.len())
                .rev()
                .for_each(|at| packed[at] = packed[at].wrapping_sub(packed[at - channels]));
        }
        self.deflater.write_all(packed)
    }

    pub(super) fn finish(self) -> io::Result<Vec<u8>> {
        self.deflater.finish()
    }
}

pub(super) fn metadata_chunks(metadata: &Metadata) -> io::Result<Vec<(&'static [u8; 4], Vec<u8>)>> {
    let mut chunks = Vec::new();
    chunks.extend(metadata.cicp.map(|code_points| (b"cICP", code_points.to_vec())));
    if let Some(profile) = &metadata.icc_profile {
        let name = profile.name.split(|&byte| byte == 0).next().filter(|name| !name.is_empty());
        let start = [name.unwrap_or(UNNAMED_PROFILE), &[0, 0]].concat();
        let mut deflater = ZlibEncoder::new(start, Compression::default());
        deflater.write_all(&profile.data)?;
        chunks.push((b"iCCP", deflater.finish()?));
    }
    chunks.extend(metadata.srgb_intent.map(|intent| (b"sRGB", vec![intent])));
    chunks.extend(metadata.gamma.map(|gamma| (b"gAMA", big_endian(&[gamma]))));
    chunks.extend(metadata.chromaticities.map(|values| (b"cHRM", big_endian(&values))));
    chunks.extend(metadata.resolution.map(|resolution| {
        let unit = u8::from(resolution.unit == ResolutionUnit::Metre);
        (b"pHYs", [big_endian(&[resolution.x, resolution.y]), vec![unit]].concat())
    }));
    chunks.extend(metadata.orientation.map(|orientation| (b"eXIf", write_exif(orientation))));
    Ok(chunks)
}
