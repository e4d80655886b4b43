//! Halftone screens. An ordered dither compares the grey level with a threshold that repeats every few
//! pixels, so the best clues to a pixel are the neighbours whose thresholds are closest to its own.

use super::super::canvas::{Canvas, ROWS_SEEN};
use super::super::k;
use super::super::simd::LANES;
use crate::entropy::Coder;

const MAX_PERIOD: usize = 16;
const LEVELS: u32 = 64;
/// The most rows that the search for a period reads.
const SAMPLED_ROWS: usize = 96;

/// Without a screen, the guides are a sparse ring beyond the nearest pixels.
const RING: [(i8, i8); LANES] = [
    (-4, 0),
    (0, -4),
    (-3, -3),
    (3, -3),
    (-6, 0),
    (0, -6),
    (5, -1),
    (-5, -2),
    (-2, -5),
    (2, -5),
    (6, -3),
    (-6, -4),
    (-9, 0),
    (0, -9),
    (9, -1),
    (5, -6),
];

pub(super) struct Screen {
    /// 1 if there is no screen.
    pub(super) period: usize,
    /// For each place in the period, the neighbours to consult, best first.
    pub(super) guides: Vec<[(i8, i8); LANES]>,
}

impl Screen {
    /// A bit for each of these guides that has the given rank.
    #[inline(always)]
    pub(super) fn guide_bits(
        &self,
        canvas: &Canvas,
        place: usize,
        phase: usize,
        rank: u8,
        guides: std::ops::Range<usize>,
    ) -> u32 {
        let (mut bits, offsets) = (0, &self.guides[phase]);
        for guide in guides {
            let (x, y) = offsets[guide % LANES];
            let neighbour = canvas
                .get(place.wrapping_add_signed(isize::from(x) + isize::from(y) * canvas.stride as isize));
            bits |= u32::from(neighbour == rank) << guide;
        }
        bits
    }

    /// Codes the period, and for each place in it the order of its threshold.
    pub(super) fn code<C: Coder>(coder: &mut C, symbols: &[u8], width: usize) -> Self {
        let period = if C::DECODES { 1 } else { find_period(symbols, width) };
        let period = coder.uniform(period as u32 - 1, MAX_PERIOD as u32) as usize + 1;
        if period == 1 {
            return Self { period, guides: vec![RING] };
        }
        let mut levels =
            if C::DECODES { vec![0; period * period] } else { threshold_levels(symbols, width, period) };
        for level in &mut levels {
            *level = coder.uniform(*level, LEVELS);
        }
        Self {
            period,
            guides: (0..levels.len()).map(|phase| choose_guides(&levels, period, phase)).collect(),
        }
    }
}

/// Takes in turn the best neighbour with a lower threshold and the best with a higher one.
fn choose_guides(levels: &[u32], period: usize, phase: usize) -> [(i8, i8); LANES] {
    let (reach, side) = (ROWS_SEEN as i32 - 1, period as i32);
    let mut guides = [(0, 0); LANES];
    for turn in 0..LANES {
        let mut best = (i32::MAX, (0, 0));
        for y in -reach..=0 {
            for x in -reach..if y == 0 { 0 } else { reach + 1 } {
                let other =
                    (phase as i32 / side + y).rem_euclid(side) * side + (phase as i32 + x).rem_euclid(side);
                let gap = (levels[other as usize] as i32 - levels[phase] as i32)
                    * if turn % 2 == 0 { 1 } else { -1 };
                let cost = ((x * x + y * y) * 64).isqrt()
                    + gap.abs() * k(50, 12)
                    + if gap < 0 { k(51, 10) } else { 0 };
                if cost < best.0 && !guides.contains(&(x as i8, y as i8)) {
                    best = (cost, (x as i8, y as i8));
                }
            }
        }
        guides[turn] = best.1;
    }
    guides
}

/// The shift, both across and down, under which the image is clearly most like itself; or 1.
fn find_period(symbols: &[u8], width: usize) -> usize {
    let height = symbols.len() / width;
    if width.min(height) < 4 * MAX_PERIOD {
        return 1;
    }
    let mismatches = |shift: usize| -> usize {
        let rows = (MAX_PERIOD + 1..height).step_by(height.div_ceil(SAMPLED_ROWS) | 1);
        let differ = |start: usize, back: usize| {
            let pairs = symbols[start..start + width].iter().zip(&symbols[start - back..]);
            pairs.map(|(a, b)| u32::from(a != b)).sum::<u32>() as usize
        };
        rows.map(|y| differ(y * width, shift) + differ(y * width, shift * width)).sum()
    };
    let counts: Vec<usize> = (0..=MAX_PERIOD + 1).map(mismatches).collect();
    let is_dip = |&period: &usize| counts[period] * 5 < counts[period - 1].min(counts[period + 1]) * 4;
    (2..=MAX_PERIOD).filter(is_dip).min_by_key(|&period| counts[period]).unwrap_or(1)
}

/// Ranks the places in the period by how often they hold a 1.
fn threshold_levels(symbols: &[u8], width: usize, period: usize) -> Vec<u32> {
    let mut ones = vec![0; period * period];
    for band in symbols.chunks_exact(width * period) {
        for (row, ones) in band.chunks(width).zip(ones.chunks_mut(period)) {
            for cell in row.chunks_exact(period) {
                ones.iter_mut().zip(cell).for_each(|(count, &symbol)| *count += u32::from(symbol));
            }
        }
    }
    let level =
        |count| ones.iter().filter(|&other| other < count).count() as u32 * LEVELS / ones.len() as u32;
    ones.iter().map(level).collect()
}
