//! The order in which the used palette entries are numbered as symbols.
//! The file stores the numbering, so how it is found is no part of the format.

mod optimise;

use crate::{IndexedImage, Rgba};

#[derive(Clone, Copy)]
pub(crate) enum PaletteOrder {
    FirstSeen,
    Original,
    Luminance,
    /// So that colours that touch get like numbers.
    Optimised(Likeness),
}

/// What makes two numbers alike to a method.
#[derive(Clone, Copy)]
pub(crate) enum Likeness {
    Difference,
    BinaryPlanes,
    GrayPlanes,
}

impl PaletteOrder {
    /// Takes the used palette indices in order of appearance.
    pub(crate) fn arrange(self, mut used: Vec<u8>, image: &IndexedImage) -> Vec<u8> {
        match self {
            Self::FirstSeen => {}
            Self::Original => used.sort_unstable(),
            Self::Luminance => {
                used.sort_by_key(|&index| (luminance(image.palette()[usize::from(index)]), index))
            }
            Self::Optimised(likeness) => return optimise::optimise(used, likeness, image),
        }
        used
    }
}

/// BT.601 luma, with alpha to break ties.
fn luminance([red, green, blue, alpha]: Rgba) -> (u32, u8) {
    (299 * u32::from(red) + 587 * u32::from(green) + 114 * u32::from(blue), alpha)
}
