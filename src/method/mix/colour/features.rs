//! The features that contexts choose from: how they are packed into words, and a mask for each.

use super::super::canvas::{Window, above, left};
use super::super::context::{field, union};
use super::super::scan::Site;
use super::question::Question;
use crate::simd::{LANES, Simd};

/// Picks bits out of a pixel's features: its [`Window`], then the word of [`hints`].
pub(super) type PixelMask = [u64; 5];
pub(super) const HINTS: usize = 4;
/// Picks bits out of [`question_features`].
pub(super) type QuestionMask = [u64; 3];

/// A neighbour's byte in a [`Window`].
const fn window_byte(x: i32, y: i32) -> u32 {
    (if y == 0 { 8 + x } else { 3 + x - 8 * y }) as u32
}

/// The neighbour at (x, y).
pub(super) const fn at(x: i32, y: i32) -> PixelMask {
    field(window_byte(x, y) as usize / 8, window_byte(x, y) % 8 * 8, 255)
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
    [0xff_ffff << 40, u64::MAX >> 8, 0xff_ffff_ffff << 8, 0xff_ffff << 16, 0];
pub(super) const WHOLE_ROW: PixelMask = [u64::MAX, 0, 0, 0, 0];

/// Neighbourhoods under which places are filed for the match model.
pub(super) const MATCH_KEYS: [Window; 3] =
    [[NEAREST_10[0], NEAREST_10[1], NEAREST_10[2], 0], [u64::MAX, 0, 0, 0], [u64::MAX; 4]];

/// Logarithms, in 256ths, become features in steps of these sizes.
const HINT_STEP: u32 = 200;
const RIVAL_STEP: u32 = 300;

/// What the match model and the predictor say, and where the pixel is. The masks below give the layout.
#[inline(always)]
pub(super) fn hints(
    [matched, rival, predicted]: [u8; 3],
    similarity: i32,
    roughness: i32,
    site: &Site,
) -> u64 {
    let levels = (similarity as u32 / HINT_STEP) | (roughness as u32 / HINT_STEP) << 4;
    let ranks = u32::from(matched) | u32::from(rival) << 8 | levels << 16 | u32::from(predicted) << 24;
    u64::from(ranks) | (site.x as u64) << 32 | (site.y as u64) << 48
}

pub(super) const MATCH: PixelMask = field(HINTS, 0, 255);
pub(super) const MATCH_SIMILARITY: PixelMask = field(HINTS, 16, 15);
pub(super) const SPREAD: PixelMask = field(HINTS, 20, 15);
pub(super) const LMS: PixelMask = field(HINTS, 24, 255);
pub(super) const COLUMN: PixelMask = field(HINTS, 32, 0xffff);
pub(super) const ROW: PixelMask = field(HINTS, 48, 0xffff);
/// A patch of 32×16 pixels.
pub(super) const AREA: PixelMask = field(HINTS, 32, 0xfff0_ffe0);

/// How a voter would answer a question is a feature. There are sixteen: these neighbours, then the three below.
pub(super) const VOTING_NEIGHBOURS: [(i8, i8); 13] = [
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
pub(super) const MIRROR_VOTER: u32 = 13;
pub(super) const MATCH_VOTER: u32 = 14;
pub(super) const RIVAL_VOTER: u32 = 15;

#[inline(always)]
pub(super) fn gather_voters<S: Simd>(
    simd: S,
    window: &Window,
    [mirrored, matched, rival]: [u8; 3],
) -> S::Bytes {
    // No neighbour in the window's last row votes, so the other voters take its place.
    const PLACES: [[u8; LANES]; 2] = {
        let (mut places, mut voter) = ([[0; LANES]; 2], 0);
        while voter < LANES {
            let byte = match voter.checked_sub(VOTING_NEIGHBOURS.len()) {
                None => {
                    window_byte(VOTING_NEIGHBOURS[voter].0 as i32, VOTING_NEIGHBOURS[voter].1 as i32) as u8
                }
                Some(other) => 24 + other as u8,
            };
            (places[0][voter], places[1][voter]) = (byte % 16, if byte < 16 { 0 } else { 255 });
            voter += 1;
        }
        places
    };
    let others = u64::from(mirrored) | u64::from(matched) << 8 | u64::from(rival) << 16;
    let (places, is_far) = (simd.load_bytes(&PLACES[0]), simd.load_bytes(&PLACES[1]));
    let near = simd.look_up(simd.join_bytes(window[0], window[1]), places);
    simd.select(is_far, simd.look_up(simd.join_bytes(window[2], others), places), near)
}

/// The top half of the second word of [`question_features`].
#[inline(always)]
pub(super) fn neighbour_features<S: Simd>(
    simd: S,
    voters: S::Bytes,
    window: &Window,
    match_holds: bool,
    rival_similarity: i32,
) -> u64 {
    let (left, above) = (left(window), above(window));
    let like_left = simd.mask_bits(simd.equal(voters, simd.bytes(left)));
    let like_above = simd.mask_bits(simd.equal(voters, simd.bytes(above)));
    // From bit 0: whether N, NW, NE and WW equal W; NW and NE equal N; the match holds; and NN equals N.
    let sameness = (like_left >> 1 & 15) | (like_above & 0b10_1100) << 2 | u32::from(match_holds) << 6;
    u64::from(
        u32::from(left)
            | u32::from(above) << 8
            | sameness << 16
            | (rival_similarity as u32 / RIVAL_STEP) << 24,
    ) << 32
}

/// First come the voters for yes and for no, then the *witnesses*: the contexts that have seen each.
#[inline(always)]
pub(super) fn question_features(
    votes_and_witnesses: [u32; 4],
    question: &Question,
    lms_odds: usize,
    neighbour_features: u64,
    hints: u64,
) -> [u64; 3] {
    let votes_and_witnesses = u64::from(votes_and_witnesses[0] | votes_and_witnesses[1] << 16)
        | u64::from(votes_and_witnesses[2] | votes_and_witnesses[3] << 16) << 32;
    [
        votes_and_witnesses,
        (question.number | question.stage << 16 | lms_odds << 24) as u64 | neighbour_features,
        hints,
    ]
}

/// How the first few voters would answer: yes, no, or already ruled out.
pub(super) const fn voters(count: u32) -> QuestionMask {
    field(0, 0, ((1 << count) - 1) * 0x1_0001)
}

pub(super) const fn voter(number: u32) -> QuestionMask {
    field(0, number, 0x1_0001)
}

/// Whether each of the first few pixel contexts has seen a yes, and whether a no.
pub(super) const fn witnesses(count: u32) -> QuestionMask {
    field(0, 32, voters(count)[0])
}

pub(super) const MATCH_VOTES: QuestionMask = union(&[voter(MATCH_VOTER), voter(RIVAL_VOTER)]);
pub(super) const QUESTION: QuestionMask = field(1, 0, 0xffff);
/// A branch, or the first, second or third candidate.
pub(super) const STAGE: QuestionMask = field(1, 16, 255);
pub(super) const LMS_ODDS: QuestionMask = field(1, 24, 255);
pub(super) const LEFT: QuestionMask = field(1, 32, 255);
pub(super) const ABOVE: QuestionMask = field(1, 40, 255);
/// Which of the nearest neighbours equal each other, and whether the match got the last pixel right.
pub(super) const SAMENESS: QuestionMask = field(1, 48, 255);
pub(super) const RIVAL_SIMILARITY: QuestionMask = field(1, 56, 255);

pub(super) const fn hint(mask: PixelMask) -> QuestionMask {
    [0, 0, mask[HINTS]]
}
