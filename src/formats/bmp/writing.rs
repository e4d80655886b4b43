//! Writing an uncompressed bitmap, with the V5 header only when alpha or the colour space needs it.

use super::{
    BYTE_MASKS, EMBEDDED_PROFILE, FILE_HEADER_BYTES, INFO_HEADER_BYTES, INTENTS, SRGB_SPACE, V5_HEADER_BYTES,
    row_bytes,
};
use crate::formats::OutputFormat::Bmp;
use crate::formats::output::{is_opaque, used_entries};
use crate::formats::samples::{pack, smallest_depth};
use crate::image::output_buffer;
use crate::{IndexedImage, Metadata, ResolutionUnit, Result, Rgba, RgbaImage};

const BIT_FIELDS: u32 = 3;
/// Says no more about the colours than a short header does.
const SYSTEM_SPACE: u32 = u32::from_be_bytes(*b"Win ");

pub(in crate::formats) fn write(image: &IndexedImage) -> Result<Vec<u8>> {
    if used_entries(image).any(|(_, colour)| colour[3] != 255) {
        return Err(Bmp.cannot_hold("a palette with transparency"));
    }
    let IndexedImage { width, height, indices, palette, metadata } = image;
    let depth = smallest_depth(palette, &[1, 4]);
    write_rows([*width, *height], depth, palette, metadata, indices, |row, file| pack(row, depth, file))
}

pub(in crate::formats) fn write_rgba(image: &RgbaImage) -> Result<Vec<u8>> {
    let (size, pixels) = ([image.width, image.height], image.pixels());
    if pixels.iter().all(|colour| colour[3] == 0) {
        return Err(Bmp.cannot_hold("a wholly transparent image, which readers would show as opaque"));
    }
    let depth = if is_opaque(image) { 24 } else { 32 };
    write_rows(size, depth, &[], &image.metadata, pixels, |row, file| match depth {
        24 => file.extend(row.iter().flat_map(|&[red, green, blue, _]| [blue, green, red])),
        _ => file.extend(row.iter().flat_map(|&[red, green, blue, alpha]| [blue, green, red, alpha])),
    })
}

fn write_rows<Pixel>(
    [width, height]: [u32; 2],
    depth: usize,
    palette: &[Rgba],
    metadata: &Metadata,
    pixels: &[Pixel],
    append_row: impl Fn(&[Pixel], &mut Vec<u8>),
) -> Result<Vec<u8>> {
    let (storage, masks) = if depth == 32 { (BIT_FIELDS, BYTE_MASKS) } else { (0, [0; 4]) };
    let profile = metadata.icc_profile.as_ref().map(|profile| &profile.data[..]);
    let space = profile.map(|_| EMBEDDED_PROFILE).or(metadata.srgb_intent.map(|_| SRGB_SPACE));
    let space = space.or((storage == BIT_FIELDS).then_some(SYSTEM_SPACE));
    let profile = profile.unwrap_or_default();
    let header_bytes = if space.is_some() { V5_HEADER_BYTES } else { INFO_HEADER_BYTES };
    let stride = row_bytes(width, depth);
    let pixels_offset = FILE_HEADER_BYTES + header_bytes + 4 * palette.len();
    let pixel_bytes = stride as u64 * u64::from(height);
    let file_bytes = pixel_bytes + (pixels_offset + profile.len()) as u64;
    if file_bytes > i32::MAX as u64 {
        return Err(Bmp.cannot_hold("more than 2 GiB"));
    }

    let resolution = metadata.resolution.filter(|resolution| resolution.unit == ResolutionUnit::Metre);
    let (x_density, y_density) = resolution.map_or((0, 0), |resolution| (resolution.x, resolution.y));
    let mut fields = vec![file_bytes as u32, 0, pixels_offset as u32];
    fields.extend([
        header_bytes as u32,
        width,
        height,
        1 | (depth as u32) << 16,
        storage,
        pixel_bytes as u32,
    ]);
    fields.extend([x_density, y_density, palette.len() as u32, 0]);
    if let Some(space) = space {
        let no_calibration = [0; 12];
        let intent = INTENTS[usize::from(metadata.srgb_intent.unwrap_or(0))];
        let profile_offset =
            if profile.is_empty() { 0 } else { file_bytes as usize - profile.len() - FILE_HEADER_BYTES };
        fields.extend(masks.into_iter().chain([space]).chain(no_calibration));
        fields.extend([intent, profile_offset as u32, profile.len() as u32, 0]);
    }

    let mut file = output_buffer(file_bytes)?;
    file.extend(b"BM");
    file.extend(fields.into_iter().flat_map(u32::to_le_bytes));
    file.extend(palette.iter().flat_map(|&[red, green, blue, _]| [blue, green, red, 0]));
    for row in pixels.rchunks(width as usize) {
        let end = file.len() + stride;
        append_row(row, &mut file);
        file.resize(end, 0);
    }
    file.extend(profile);
    Ok(file)
}
