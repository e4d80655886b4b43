//! The clues that contexts choose from, each as a mask.

use super::super::context::{field, union};
use super::super::simd::LANES;

/// Picks bits out of a pixel's clues: its [`Window`](super::super::canvas::Window), then a word of hints.
pub(super) type PixelMask = [u64; 5];
/// Picks bits out of a question's clues.
pub(super) type QuestionMask = [u64; 3];

const fn bits<const WORDS: usize>(word: usize, byte: i32, mask: u64) -> [u64; WORDS] {
    field(word, 8 * byte as u32, mask)
}

/// The neighbour at (x, y).
pub(super) const fn at(x: i32, y: i32) -> PixelMask {
    bits(-y as usize, if y == 0 { 8 + x } else { 3 + x }, 255)
}

pub(super) const W: PixelMask = at(-1, 0);
pub(super) const N: PixelMask = at(0, -1);
pub(super) const NW: PixelMask = at(-1, -1);
pub(super) const NE: PixelMask = at(1, -1);
pub(super) const WW: PixelMask = at(-2, 0);
pub(super) const NN: PixelMask = at(0, -2);
pub(super) const NEAREST_4: PixelMask = union(&[W, N, NW, NE]);
pub(super) const NEAREST_6: PixelMask = union(&[NEAREST_4, WW, NN]);
pub(super) const NEAREST_10: PixelMask = union(&[NEAREST_6, at(-2, -1), at(2, -1), at(-1, -2), at(1, -2)]);
pub(super) const NEAREST_18: PixelMask =
    [0xffffff << 40, 0x00ff_ffff_ffff_ffff, 0xff_ffff_ffff << 8, 0xffffff << 16, 0];
pub(super) const WHOLE_ROW: PixelMask = [u64::MAX, 0, 0, 0, 0];
pub(super) const WHOLE_WINDOW: PixelMask = [u64::MAX, u64::MAX, u64::MAX, u64::MAX, 0];

pub(super) const MATCH: PixelMask = bits(4, 0, 255);
pub(super) const RIVAL: PixelMask = bits(4, 1, 255);
pub(super) const MATCH_LIKENESS: PixelMask = bits(4, 2, 15);
pub(super) const SPREAD: PixelMask = bits(4, 2, 240);
pub(super) const BLEND: PixelMask = bits(4, 3, 255);
pub(super) const COLUMN: PixelMask = bits(4, 4, 0xffff);
pub(super) const ROW: PixelMask = bits(4, 6, 0xffff);
pub(super) const PLACE_IN_TILE: PixelMask = bits(4, 4, 0x0007_0007);
pub(super) const AREA: PixelMask = bits(4, 4, 0xfff0_ffe0);

/// Packs the word of hints in the order of the masks above.
#[inline(always)]
pub(super) fn hints(matched: [u8; 2], likeness: u8, spread: u8, blend: u8, x: usize, y: usize) -> u64 {
    let ([x_low, x_high], [y_low, y_high]) = ((x as u16).to_le_bytes(), (y as u16).to_le_bytes());
    u64::from_le_bytes([matched[0], matched[1], spread << 4 | likeness, blend, x_low, x_high, y_low, y_high])
}

/// Neighbourhoods under which places are filed for the match model.
pub(super) const MATCH_KEYS: [[u64; 4]; 3] = {
    const fn window([left, first, second, third, _]: PixelMask) -> [u64; 4] {
        [left, first, second, third]
    }
    [window(NEAREST_10), window(WHOLE_WINDOW), window(NEAREST_4)]
};

/// The sixteen voters, whose own answers to a question are clues: thirteen neighbours, the mirror, then both matches.
pub(super) const VOTERS: [(i8, i8); LANES - 3] = [
    (-1, 0),
    (0, -1),
    (-1, -1),
    (1, -1),
    (-2, 0),
    (0, -2),
    (-2, -1),
    (2, -1),
    (-1, -2),
    (1, -2),
    (-2, -2),
    (2, -2),
    (-3, 0),
];

/// How some voters would answer: yes, no, or already ruled out.
pub(super) const fn voters(mask: u64) -> QuestionMask {
    bits(0, 0, mask << 16 | mask)
}

/// Whether some pixel contexts have seen a yes, and whether they have seen a no.
pub(super) const fn seen_by(mask: u64) -> QuestionMask {
    bits(0, 4, mask << 16 | mask)
}

pub(super) const MATCH_VOTES: QuestionMask = voters(0xc000);
pub(super) const QUESTION: QuestionMask = bits(1, 0, 0xffff);
/// The first, second… candidate, or a branch.
pub(super) const STAGE: QuestionMask = bits(1, 2, 255);
pub(super) const BLEND_ODDS: QuestionMask = bits(1, 3, 255);
pub(super) const LEFT: QuestionMask = bits(1, 4, 255);
pub(super) const ABOVE: QuestionMask = bits(1, 5, 255);
/// Which of the nearest neighbours equal each other, and which the match got right.
pub(super) const SAMENESS: QuestionMask = bits(1, 6, 255);
pub(super) const RIVAL_LIKENESS: QuestionMask = bits(1, 7, 255);

pub(super) const fn hint(mask: PixelMask) -> QuestionMask {
    [0, 0, mask[4]]
}
