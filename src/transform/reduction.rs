//! Bitplane reduction: renumbers the palette entries that are used as symbols 0, 1, 2…

use std::borrow::Cow;

use super::Alphabet;
use super::palette_order::PaletteOrder;
use crate::image::zeroed;
use crate::{IndexedImage, Result, Rgba};

/// Returns the alphabet and each pixel's symbol. Without an order, takes the one that is cheapest to store.
pub(crate) fn reduce<'a>(
    image: &'a IndexedImage,
    palette_order: Option<PaletteOrder>,
    pixels_only: bool,
) -> Result<(Alphabet, Cow<'a, [u8]>)> {
    let palette = image.palette();
    let used = used_in_order_of_appearance(image.indices(), palette.len());
    let order = palette_order.unwrap_or(PaletteOrder::Original).arrange(used, image);
    let mut symbol_of = [0; 256];

    let alphabet = if pixels_only {
        let mut colours: Vec<Rgba> = Vec::new();
        for &index in &order {
            let colour = palette[usize::from(index)];
            if !colours.contains(&colour) {
                colours.push(colour);
            }
        }
        if palette_order.is_none() {
            colours.sort_by_key(Alphabet::cheapest_order);
        }
        for &index in &order {
            let symbol = colours.iter().position(|colour| *colour == palette[usize::from(index)]);
            symbol_of[usize::from(index)] = symbol.unwrap_or(0) as u8;
        }
        Alphabet { indices: (0..=255).take(colours.len()).collect(), palette: colours }
    } else {
        for (symbol, &index) in order.iter().enumerate() {
            symbol_of[usize::from(index)] = symbol as u8;
        }
        Alphabet { palette: palette.to_vec(), indices: order.clone() }
    };

    if order.iter().all(|&index| symbol_of[usize::from(index)] == index) {
        return Ok((alphabet, Cow::Borrowed(image.indices())));
    }
    let mut symbols = zeroed(image.indices().len())?;
    if alphabet.indices.len() > 1 {
        for (symbol, &index) in symbols.iter_mut().zip(image.indices()) {
            *symbol = symbol_of[usize::from(index)];
        }
    }
    Ok((alphabet, Cow::Owned(symbols)))
}

fn used_in_order_of_appearance(indices: &[u8], colours: usize) -> Vec<u8> {
    let mut seen = [false; 256];
    let mut used = Vec::new();
    for chunk in indices.chunks(64) {
        let is_flat = chunk.iter().fold(0, |difference, index| difference | (index ^ chunk[0])) == 0;
        for &index in if is_flat { &chunk[..1] } else { chunk } {
            if !seen[usize::from(index)] {
                seen[usize::from(index)] = true;
                used.push(index);
            }
        }
        if used.len() == colours {
            break;
        }
    }
    used
}
