//! The option that says how a method's symbols are numbered.

use super::bitplane::planes::GRAY;
use super::{MethodOption, Settings};
use crate::transform::palette_order::{Likeness, PaletteOrder};

pub(super) const PALETTE_ORDER: MethodOption = MethodOption::choice(
    "palette-order",
    "How the used colours are numbered before coding",
    &["first-seen", "original", "luminance", "optimised"],
    0,
);

impl Settings {
    /// None for a method that does as well with any numbering.
    pub(crate) fn palette_order(&self) -> Option<PaletteOrder> {
        let likeness = match self.has(GRAY.name).then(|| self.flag(GRAY.name)) {
            None => Likeness::Difference,
            Some(false) => Likeness::BinaryPlanes,
            Some(true) => Likeness::GrayPlanes,
        };
        self.has(PALETTE_ORDER.name).then(|| match self.choice(PALETTE_ORDER.name) {
            "first-seen" => PaletteOrder::FirstSeen,
            "original" => PaletteOrder::Original,
            "luminance" => PaletteOrder::Luminance,
            _ => PaletteOrder::Optimised(likeness),
        })
    }
}
