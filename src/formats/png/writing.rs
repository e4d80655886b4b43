//! Writing a PNG at the smallest bit depth that holds the palette.

use std::io::Write;

use flate2::write::ZlibEncoder;
use png::chunk::ChunkType;
use png::{BitDepth, ColorType, EncodingError};

use super::UNNAMED_PROFILE;
use crate::formats::samples::{grey_ramp, is_grey, pack, rgb_bytes, smallest_depth};
use crate::formats::tiff::write_exif;
use crate::{IndexedImage, Metadata, ResolutionUnit};

pub(in crate::formats) fn write(image: &IndexedImage) -> Result<Vec<u8>, EncodingError> {
    let (colour_type, depth) = choose_layout(image);
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, image.width, image.height);
    encoder.set_color(colour_type);
    encoder.set_depth(BitDepth::from_u8(depth as u8).unwrap_or(BitDepth::Eight));
    let mut writer = encoder.write_header()?;
    for (kind, data) in metadata_chunks(&image.metadata)? {
        writer.write_chunk(ChunkType(*kind), &data)?;
    }
    if colour_type == ColorType::Indexed {
        writer.write_chunk(png::chunk::PLTE, &rgb_bytes(&image.palette))?;
        if let Some(last) = image.palette.iter().rposition(|colour| colour[3] != 255) {
            let alphas: Vec<u8> = image.palette[..=last].iter().map(|colour| colour[3]).collect();
            writer.write_chunk(png::chunk::tRNS, &alphas)?;
        }
    }
    // The crate can only place the palette before the colour chunks, so the rows are packed here.
    let mut deflater = ZlibEncoder::new(Vec::new(), flate2::Compression::default());
    let mut packed = Vec::new();
    for row in image.indices.chunks(image.width as usize) {
        const NO_FILTER: u8 = 0;
        packed.clear();
        packed.push(NO_FILTER);
        if colour_type == ColorType::GrayscaleAlpha {
            packed.extend(row.iter().flat_map(|&index| &image.palette[usize::from(index)][2..]));
        } else {
            pack(row, depth, &mut packed);
        }
        deflater.write_all(&packed)?;
    }
    writer.write_chunk(png::chunk::IDAT, &deflater.finish()?)?;
    writer.finish()?;
    Ok(file)
}

/// Indexed, unless the image has a grey profile, which viewers only accept in a grey PNG.
fn choose_layout(image: &IndexedImage) -> (ColorType, usize) {
    let depth = smallest_depth(&image.palette, &[1, 2, 4]);
    if image.metadata.has_grey_profile() != Some(true) || !image.palette.iter().copied().all(is_grey) {
        (ColorType::Indexed, depth)
    } else if image.palette == grey_ramp((1 << depth) - 1) {
        (ColorType::Grayscale, depth)
    } else {
        (ColorType::GrayscaleAlpha, 8)
    }
}

pub(super) fn metadata_chunks(metadata: &Metadata) -> std::io::Result<Vec<(&'static [u8; 4], Vec<u8>)>> {
    let big_endian =
        |numbers: &[u32]| numbers.iter().flat_map(|number| number.to_be_bytes()).collect::<Vec<_>>();
    let mut chunks = Vec::new();
    chunks.extend(metadata.cicp.map(|code_points| (b"cICP", code_points.to_vec())));
    if let Some(profile) = &metadata.icc_profile {
        let name = profile.name.split(|&byte| byte == 0).next().filter(|name| !name.is_empty());
        let start = [name.unwrap_or(UNNAMED_PROFILE), &[0, 0]].concat();
        let mut deflater = ZlibEncoder::new(start, flate2::Compression::default());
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
