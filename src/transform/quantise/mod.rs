//! Reducing an image to at most 256 colours, on request.
//!
//! The quantisers on offer under a free licence either ignore alpha or fail below 64 colours, so this is our
//! own. It works in integers, so the page and the command line make the same image.

mod nearest;
mod palette;

use crate::image::zeroed;
use crate::{IndexedImage, Result, Rgba};
use nearest::Nearest;

/// A colour premultiplied by its alpha, in sixteenths of a level: an error counts as far as it shows.
type Point = [i32; 4];

const ONE_LEVEL: i32 = 16;
const OPAQUE: i32 = 255 * ONE_LEVEL;

fn point_of(colour: Rgba) -> Point {
    let [red, green, blue, alpha] = colour.map(i32::from);
    [red, green, blue, 255].map(|sample| (sample * alpha * ONE_LEVEL + 127) / 255)
}

fn colour_of([red, green, blue, alpha]: Point) -> Rgba {
    let straight = |sample: i32| ((sample * 255 + alpha / 2) / alpha.max(1)).min(255) as u8;
    [straight(red), straight(green), straight(blue), ((alpha + ONE_LEVEL / 2) / ONE_LEVEL) as u8]
}

pub(crate) fn quantise(
    width: u32,
    height: u32,
    pixels: &[Rgba],
    most_colours: usize,
    dither: bool,
) -> Result<IndexedImage> {
    let palette = palette::choose(pixels, most_colours);
    let nearest = Nearest::new(palette.iter().copied().map(point_of).collect());
    let mut indices = zeroed(pixels.len())?;
    if dither {
        // Two rows of errors are small, unless the image is little more than one row.
        zeroed::<[i32; 3]>((width as usize).saturating_mul(2))?;
        diffuse(pixels, width as usize, &nearest, &mut indices);
    } else {
        let mut last = 0;
        for (index, &colour) in indices.iter_mut().zip(pixels) {
            last = nearest.to(point_of(colour), last);
            *index = last;
        }
    }
    IndexedImage::new(width, height, indices, palette)
}

/// Floyd–Steinberg error diffusion, in alternating directions. Alpha is not dithered, so edges stay clean.
fn diffuse(pixels: &[Rgba], width: usize, nearest: &Nearest, indices: &mut [u8]) {
    // Sixteenths of the error, with a spare column at each end.
    let (mut this_row, mut next_row) = (vec![[0; 3]; width + 2], vec![[0; 3]; width + 2]);
    let mut last = 0;
    for (y, (colours, indices)) in pixels.chunks(width).zip(indices.chunks_mut(width)).enumerate() {
        for step in 0..width {
            let x = if y % 2 == 0 { step } else { width - 1 - step };
            let (behind, ahead) = if y % 2 == 0 { (x, x + 2) } else { (x + 2, x) };
            let mut wanted = point_of(colours[x]);
            for channel in 0..3 {
                wanted[channel] = (wanted[channel] + this_row[x + 1][channel] / 16).clamp(0, wanted[3]);
            }
            last = nearest.to(wanted, last);
            indices[x] = last;
            for (channel, given) in nearest.point(last).into_iter().enumerate().take(3) {
                let error = wanted[channel] - given;
                this_row[ahead][channel] += 7 * error;
                next_row[behind][channel] += 3 * error;
                next_row[x + 1][channel] += 5 * error;
                next_row[ahead][channel] += error;
            }
        }
        std::mem::swap(&mut this_row, &mut next_row);
        next_row.fill([0; 3]);
    }
}
