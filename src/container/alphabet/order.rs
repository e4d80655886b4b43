//! Codes the order of a known set.

use super::mixture::Mixture;
use crate::container::one_of;
use crate::entropy::Coder;

/// Returns `items` in the order that `wanted` lists them. The decoder does not look at `wanted`.
pub(super) fn code<C: Coder>(coder: &mut C, mut items: Vec<u8>, wanted: &[u8]) -> Vec<u8> {
    if one_of(coder, (!C::DECODES && items == wanted).into(), 2) == 1 {
        return items;
    }
    let (mut mixture, mut last) = (Mixture::NEW, 0);
    for placed in 0..items.len() {
        let rest = &mut items[placed..];
        let position = if C::DECODES { None } else { rest.iter().position(|&item| item == wanted[placed]) };
        let guesses = [0, 0, 0, 0, -1, -1, 1, -2].map(|step| last as i32 + step);
        last = mixture.code(coder, position.unwrap_or(0), 0..rest.len(), guesses, &[false; 256]);
        // Moves it to the front, and leaves the others in their order.
        let item = rest[last];
        rest.copy_within(..last, 1);
        rest[0] = item;
    }
    items
}
