//! A GIF's pixels.

use gif::{DecodingError, DisposalMethod};

use super::blocks::{Outline, outline};
use crate::formats::Format::Gif;
use crate::formats::animation::{Cell, Disposal, Placement, Screen, cell};
use crate::formats::picture::{Picture, Pixels, Request};
use crate::formats::samples::opaque_palette;
use crate::image::zeroed_bytes;
use crate::{Error, Result};

struct Frame {
    pixels: Pixels,
    placement: Placement,
    /// What shows where nothing is drawn: the transparent entry if there is one, else the background colour.
    blank: Cell,
}

pub(in crate::formats) fn read(file: &[u8], request: &Request) -> Result<Picture> {
    let Outline { width, height, notes, .. } = outline(file, &request.limits)?;
    let screen_pixels = request.check_size(Gif, width, height)?;
    let mut decoder = gif::DecodeOptions::new().read_info(file).map_err(explain)?;
    let mut frame = read_frame(&mut decoder, request)?;
    let fills_screen =
        matches!(&frame.pixels, Pixels::Indexed(image) if image.indices.len() == screen_pixels);
    if request.frame == 0 && fills_screen {
        return Ok(Picture { pixels: frame.pixels, notes });
    }
    let mut screen = Screen::new(width, height, frame.blank, request)?;
    for _ in 0..request.frame {
        screen.pass(&frame.pixels, &frame.placement);
        frame = read_frame(&mut decoder, request)?;
    }
    Ok(Picture { pixels: screen.finish(frame.pixels, &frame.placement, request)?, notes })
}

fn read_frame(decoder: &mut gif::Decoder<&[u8]>, request: &Request) -> Result<Frame> {
    let header = decoder.next_frame_info().map_err(explain)?.ok_or_else(|| Gif.truncated())?.clone();
    let (width, height) = (u32::from(header.width), u32::from(header.height));
    let mut indices = zeroed_bytes(request.check_size(Gif, width, height)?)?;
    decoder.read_into_buffer(&mut indices).map_err(explain)?;

    let mut palette = opaque_palette(decoder.palette().map_err(explain)?);
    let background = decoder.bg_color().unwrap_or(0);
    let global = decoder.global_palette().map(opaque_palette);
    let background_colour = global.as_ref().unwrap_or(&palette).get(background).copied();
    let mut blank = cell(background_colour.unwrap_or_default(), background as u8);
    if let Some(index) = header.transparent {
        // Some encoders put the transparent index beyond the palette.
        if usize::from(index) >= palette.len() && indices.contains(&index) {
            palette.resize(usize::from(index) + 1, [0, 0, 0, 255]);
        }
        blank = cell([0; 4], index);
        if let Some(colour) = palette.get_mut(usize::from(index)) {
            colour[3] = 0;
            blank = cell(*colour, index);
        }
    }
    let disposal = match header.dispose {
        DisposalMethod::Any | DisposalMethod::Keep => Disposal::Keep,
        DisposalMethod::Background => Disposal::Clear(blank),
        DisposalMethod::Previous => Disposal::Restore,
    };
    let placement = Placement { left: header.left.into(), top: header.top.into(), blends: true, disposal };
    Ok(Frame { pixels: Pixels::indexed(Gif, width, height, indices, palette)?, placement, blank })
}

fn explain(error: DecodingError) -> Error {
    match error {
        DecodingError::UnexpectedEof => Gif.truncated(),
        _ => Gif.damaged(error),
    }
}
