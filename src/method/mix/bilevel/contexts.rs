//! What each context sees. An effort uses the first few rows of the table.

use super::super::context::{Context, field, sees, union};
use crate::simd::LANES;

/// Picks bits out of a pixel's features. The first two words hold eight rows of sixteen neighbours, each a
/// bit that says whether it has the colour of the pixel to the left. Row 0 is x−16..x−1, the others x−8..x+7.
pub(super) type Mask = [u64; 4];

pub(super) const fn at(x: i32, y: i32) -> Mask {
    let bit = if y == 0 { 16 + x } else { 8 + x - 16 * y };
    field(bit as usize / 64, bit as u32 % 64, 1)
}

/// The neighbours with `stretch_x·x² + stretch_y·y² <= limit`, of those whose x + y is a multiple of `step`.
const fn oval(stretch_x: i32, stretch_y: i32, limit: i32, step: i32) -> Mask {
    let (mut mask, mut bit) = ([0; 4], 0);
    while bit < 128 {
        let (x, y) = (bit % 16 - if bit < 16 { 16 } else { 8 }, -(bit / 16));
        if stretch_x * x * x + stretch_y * y * y <= limit && (x + y) % step == 0 {
            mask = union(&[mask, at(x, y)]);
        }
        bit += 1;
    }
    mask
}

const fn within(squared_distance: i32) -> Mask {
    oval(1, 1, squared_distance, 1)
}

/// The first few taps of the [`Halftone`](super::halftone::Halftone).
pub(super) const fn taps(count: u32) -> Mask {
    field(2, 0, (1 << count) - 1)
}

/// Around the best match: four rows of eight from (−3, −1). These include pixels that lie ahead.
const MATCH_CENTRE: Mask = field(2, 16, 0x0800);
const MATCH_SQUARE: Mask = field(2, 16, 0x1c_1c_1c);
const MATCH_WIDE: Mask = field(2, 16, 0x08_1c_3e_1c);
const PHASE: Mask = field(2, 48, 255);
const SIMILARITY: Mask = field(3, 0, 255);
const RIVAL_SIMILARITY: Mask = field(3, 8, 255);
const DIFFUSION_ODDS: Mask = field(3, 16, 255);
const GATE_ODDS: Mask = field(3, 24, 255);
const DENSITY: Mask = field(3, 32, 255);
const ROW: Mask = field(3, 40, 0xffff);

/// Every context also sees the colour of the pixel to the left.
pub(super) const CONTEXTS: [Context<4>; LANES] = [
    sees("nearest 10", &[within(5)]),
    sees("nearest 22", &[within(13)]),
    sees("8 guides and nearest 4", &[taps(8), within(2)]),
    sees("place in the screen, 4 guides and nearest 6", &[PHASE, taps(4), within(4)]),
    sees("diffused error, the glance and nearest 4", &[DIFFUSION_ODDS, GATE_ODDS, within(2)]),
    sees("3×3 at the match and nearest 4", &[MATCH_SQUARE, within(2)]),
    sees("nearest 40", &[within(25)]),
    sees("the matches' likeness and nearest 6", &[MATCH_CENTRE, SIMILARITY, RIVAL_SIMILARITY, within(4)]),
    sees("nearest 14", &[within(9)]),
    sees("16 guides and nearest 2", &[taps(16), within(1)]),
    sees("a wide, flat oval", &[oval(1, 12, 50, 1)]),
    sees("a tall, narrow oval", &[oval(12, 1, 50, 1)]),
    sees("12 at the match and nearest 10", &[MATCH_WIDE, within(5)]),
    sees("nearest 72", &[within(45)]),
    sees("this row and nearest 6", &[ROW, within(4)]),
    sees("local density, place in the screen and nearest 6", &[DENSITY, PHASE, within(4)]),
];

/// A bit for each context that sees something of the matches.
pub(super) const SEE_MATCHES: u32 = {
    let of_matches = union(&[MATCH_WIDE, MATCH_SQUARE, SIMILARITY, RIVAL_SIMILARITY]);
    let (mut lanes, mut lane) = (0, 0);
    while lane < LANES {
        let [_, _, pixels, levels] = CONTEXTS[lane].mask;
        lanes |= (((pixels & of_matches[2]) | (levels & of_matches[3]) != 0) as u32) << lane;
        lane += 1;
    }
    lanes
};

/// Neighbourhoods under which places are filed for the match model. Sparse ones survive a scanner's noise.
pub(super) const MATCH_KEYS: [Mask; 3] =
    [union(&[oval(1, 1, 64, 3), within(2)]), within(32), oval(1, 1, 100, 2)];
