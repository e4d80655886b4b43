//! Writing true colour as a PNG with the fewest channels that hold it.

use std::io::{self, Write};

use png::chunk::ChunkType;
use png::{ColorType, EncodingError};

use super::writing::metadata_chunks;
use crate::formats::output::is_opaque;
use crate::formats::samples::is_grey;
use crate::image::zeroed;
use crate::{Rgba, RgbaImage};

const DATA_CHUNK_BYTES: usize = 1 << 18;
/// The rows that the `png` crate holds while it filters, and ours.
const BUFFERED_ROWS: usize = 4;

pub(in crate::formats) fn write_rgba(image: &RgbaImage) -> Result<Vec<u8>, EncodingError> {
    let (pixels, width) = (image.pixels(), image.width as usize);
    let is_grey = image.metadata.has_grey_profile() != Some(false) && pixels.iter().copied().all(is_grey);
    let key = colour_key(pixels);
    let colour_type = match (is_grey, key.is_some() || is_opaque(image)) {
        (true, true) => ColorType::Grayscale,
        (true, false) => ColorType::GrayscaleAlpha,
        (false, true) => ColorType::Rgb,
        (false, false) => ColorType::Rgba,
    };
    // The crate aborts if it cannot allocate its rows, so find out first.
    zeroed::<u8>((width * colour_type.samples()).saturating_mul(BUFFERED_ROWS))
        .map_err(|_| io::Error::from(io::ErrorKind::OutOfMemory))?;

    let mut file = FallibleBuffer(Vec::new());
    let mut encoder = png::Encoder::new(&mut file, image.width, image.height);
    encoder.set_color(colour_type);
    let mut writer = encoder.write_header()?;
    for (kind, data) in metadata_chunks(&image.metadata)? {
        writer.write_chunk(ChunkType(*kind), &data)?;
    }
    if let Some([red, green, blue, _]) = key {
        writer.write_chunk(png::chunk::tRNS, &[0, red, 0, green, 0, blue][..2 * colour_type.samples()])?;
    }
    let (mut stream, mut samples) = (writer.stream_writer_with_size(DATA_CHUNK_BYTES)?, Vec::new());
    for row in pixels.chunks(width) {
        samples.clear();
        match colour_type {
            ColorType::Grayscale => samples.extend(row.iter().map(|&[grey, ..]| grey)),
            ColorType::GrayscaleAlpha => {
                samples.extend(row.iter().flat_map(|&[grey, .., alpha]| [grey, alpha]))
            }
            ColorType::Rgb => {
                samples.extend(row.iter().flat_map(|&[red, green, blue, _]| [red, green, blue]))
            }
            _ => samples.extend_from_slice(row.as_flattened()),
        }
        stream.write_all(&samples)?;
    }
    stream.finish()?;
    writer.finish()?;
    Ok(file.0)
}

/// The one colour that is clear wherever it occurs, if all others are opaque.
fn colour_key(pixels: &[Rgba]) -> Option<Rgba> {
    let key = *pixels.iter().find(|colour| colour[3] != 255).filter(|colour| colour[3] == 0)?;
    pixels.iter().all(|colour| *colour == key || colour[3] == 255 && colour[..3] != key[..3]).then_some(key)
}

/// Fails where a `Vec` would abort.
struct FallibleBuffer(Vec<u8>);

impl Write for FallibleBuffer {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.try_reserve(bytes.len())?;
        self.0.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
