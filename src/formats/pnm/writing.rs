//! Writing binary PBM, PGM and PPM.

use super::{BILEVEL_PALETTE, Kind};
use crate::formats::OutputFormat;
use crate::formats::output::{is_opaque, used_entries};
use crate::formats::samples::{grey_ramp, is_grey, pack};
use crate::image::output_buffer;
use crate::{IndexedImage, Result, RgbaImage};

const MOST_HEADER_BYTES: u64 = 32;

pub(in crate::formats) fn write(image: &IndexedImage, format: OutputFormat) -> Result<Vec<u8>> {
    let kind = choose_kind(image, format)?;
    let (width, height, palette) = (image.width, image.height, &image.palette);
    let row_bytes = if kind == Kind::Bilevel {
        u64::from(width.div_ceil(8))
    } else {
        u64::from(width) * kind.channels() as u64
    };
    let mut file = output_buffer(MOST_HEADER_BYTES + row_bytes * u64::from(height))?;
    match kind {
        Kind::Bilevel => {
            file.extend(format!("P4\n{width} {height}\n").bytes());
            for row in image.indices.chunks(width as usize) {
                let bits: Vec<_> =
                    row.iter().map(|&index| u8::from(palette[usize::from(index)][0] == 0)).collect();
                pack(&bits, 1, &mut file);
            }
        }
        Kind::Grey if has_grey_ramp(image) => {
            file.extend(format!("P5\n{width} {height}\n{}\n", palette.len() - 1).bytes());
            file.extend(&image.indices);
        }
        Kind::Grey => {
            file.extend(format!("P5\n{width} {height}\n255\n").bytes());
            file.extend(image.colours().map(|[grey, ..]| grey));
        }
        Kind::Colour => {
            file.extend(format!("P6\n{width} {height}\n255\n").bytes());
            file.extend(image.colours().flat_map(|[red, green, blue, _]| [red, green, blue]));
        }
    }
    Ok(file)
}

/// For an image of more than 256 colours, which cannot all be opaque greys.
pub(in crate::formats) fn write_many_colours(image: &RgbaImage, format: OutputFormat) -> Result<Vec<u8>> {
    kind_for(format, is_opaque(image), false, false)?;
    let mut file = output_buffer(MOST_HEADER_BYTES + 3 * image.pixels().len() as u64)?;
    file.extend(format!("P6\n{} {}\n255\n", image.width, image.height).bytes());
    file.extend(image.pixels().iter().flat_map(|&[red, green, blue, _]| [red, green, blue]));
    Ok(file)
}

/// Whether reading the file back gives the same palette and indices, and not just the same colours.
pub(in crate::formats) fn keeps_indices(image: &IndexedImage, format: OutputFormat) -> bool {
    match choose_kind(image, format) {
        Ok(Kind::Bilevel) => image.palette == BILEVEL_PALETTE,
        Ok(Kind::Grey) => has_grey_ramp(image),
        _ => false,
    }
}

fn has_grey_ramp(image: &IndexedImage) -> bool {
    image.palette.len() > 2 && image.palette == grey_ramp(image.palette.len() as u32 - 1)
}

fn choose_kind(image: &IndexedImage, format: OutputFormat) -> Result<Kind> {
    let colours: Vec<_> = used_entries(image).map(|(_, colour)| colour).collect();
    let is_bilevel = colours.iter().all(|colour| BILEVEL_PALETTE.contains(colour));
    let is_all_grey = colours.iter().copied().all(is_grey);
    kind_for(format, colours.iter().all(|colour| colour[3] == 255), is_bilevel, is_all_grey)
}

fn kind_for(format: OutputFormat, is_opaque: bool, is_bilevel: bool, is_all_grey: bool) -> Result<Kind> {
    match format {
        _ if !is_opaque => Err(format.cannot_hold("transparency")),
        OutputFormat::Pnm | OutputFormat::Pbm if is_bilevel => Ok(Kind::Bilevel),
        OutputFormat::Pbm => Err(format.cannot_hold("colours other than black and white")),
        OutputFormat::Pnm | OutputFormat::Pgm if is_all_grey => Ok(Kind::Grey),
        OutputFormat::Pgm => Err(format.cannot_hold("colours other than greys")),
        _ => Ok(Kind::Colour),
    }
}
