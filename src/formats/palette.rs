//! Finding room in a file's palette, while its pixels keep their indices.

use super::notes::Notes;
use crate::Rgba;

pub(super) const BLACK: Rgba = [0, 0, 0, 255];
pub(super) const CLEAR: Rgba = [0; 4];
pub(super) const INDEX_BEYOND: &str =
    "some pixels have an index beyond the palette, which was filled up with black";

pub(super) fn used_indices(indices: &[u8]) -> [bool; 256] {
    let mut is_used = [false; 256];
    indices.iter().for_each(|&index| is_used[usize::from(index)] = true);
    is_used
}

/// Viewers show an index that has no entry as black.
pub(super) fn fill_up(palette: &mut Vec<Rgba>, indices: &[u8], notes: &mut Notes) {
    let needed = usize::from(indices.iter().copied().fold(0, u8::max)) + 1;
    if needed > palette.len() {
        notes.warn(INDEX_BEYOND);
        palette.resize(needed, BLACK);
    }
}

/// Gives a colour a new entry at the end, or else the last one that no pixel uses.
pub(super) fn add_entry(
    palette: &mut Vec<Rgba>,
    colour: Rgba,
    is_used: &mut [bool; 256],
    notes: &mut Notes,
) -> Option<u8> {
    let index = if palette.len() < 256 {
        palette.push(colour);
        palette.len() - 1
    } else {
        let index = is_used.iter().rposition(|is_used| !is_used)?;
        notes.leave("unused palette entries");
        palette[index] = colour;
        index
    };
    is_used[index] = true;
    Some(index as u8)
}
