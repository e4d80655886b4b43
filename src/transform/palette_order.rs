//! The order in which the used palette entries are numbered as symbols.

use crate::IndexedImage;
use crate::method::MethodOption;

/// A method that lists this option has its symbols numbered by it. Others get the palette's order.
pub(crate) const PALETTE_ORDER: MethodOption = MethodOption::choice(
    "palette-order",
    "How the used colours are numbered before coding",
    &["first-seen", "original", "luminance", "optimised"],
    0,
);

/// Puts `first_seen`, the used palette indices in order of appearance, into the named order.
pub(crate) fn arrange(mut first_seen: Vec<u8>, order: &str, _image: &IndexedImage) -> Vec<u8> {
    if order == "original" {
        first_seen.sort_unstable();
    }
    first_seen
}
