//! The order in which the used palette entries are numbered as symbols.
//! The file stores the numbering, so how it is found is no part of the format.

#[cfg(all(feature = "encode", feature = "classic"))]
mod optimise;

use crate::method::{MethodOption, Settings};
use crate::{IndexedImage, Rgba};

/// A method that lists this option has its symbols numbered by it. Others get the palette's order.
pub(crate) const PALETTE_ORDER: MethodOption = MethodOption::choice(
    "palette-order",
    "How the used colours are numbered before coding",
    &["first-seen", "original", "luminance", "optimised"],
    0,
);

/// Puts `used`, the used palette indices in order of appearance, into the order that the settings ask for.
pub(crate) fn number_symbols(used: Vec<u8>, settings: &Settings, image: &IndexedImage) -> Vec<u8> {
    match if settings.has(PALETTE_ORDER.name) { settings.choice(PALETTE_ORDER.name) } else { "original" } {
        #[cfg(all(feature = "encode", feature = "classic"))]
        "optimised" => optimise::optimise(used, settings, image),
        order => arrange(used, order, image),
    }
}

/// The orders that need no search.
fn arrange(mut used: Vec<u8>, order: &str, image: &IndexedImage) -> Vec<u8> {
    match order {
        "original" => used.sort_unstable(),
        "luminance" => used.sort_by_key(|&index| (luminance(image.palette()[usize::from(index)]), index)),
        _ => {}
    }
    used
}

/// BT.601 luma, with alpha to break ties.
fn luminance([red, green, blue, alpha]: Rgba) -> (u32, u8) {
    (299 * u32::from(red) + 587 * u32::from(green) + 114 * u32::from(blue), alpha)
}
