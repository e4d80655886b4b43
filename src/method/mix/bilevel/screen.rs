//! Halftone screens. An ordered dither compares the grey level with a threshold that repeats every few
//! pixels, so the best clues to a pixel are the neighbours whose thresholds are closest to its own.

use std::ops::Range;

use super::super::canvas::Canvas;
use super::super::scan::Site;
use super::period::find_screen;
use crate::entropy::Coder;
use crate::method::Offset;

pub(super) const MAX_PERIOD: usize = 16;
pub(super) const LEVELS: u32 = 64;
pub(super) const GUIDES: usize = 16;
/// How far away a guide may be.
const REACH: i32 = 11;

/// Without a screen, the guides are a sparse ring beyond the nearest pixels.
#[rustfmt::skip]
const RING: [Offset; GUIDES] = [
    (-4, 0), (0, -4), (-3, -3), (3, -3), (-6, 0), (0, -6), (5, -1), (-5, -2),
    (-2, -5), (2, -5), (6, -3), (-6, -4), (-9, 0), (0, -9), (9, -1), (5, -6),
];

pub(super) struct Screen {
    /// 1 if there is no screen.
    pub(super) period: usize,
    /// For each place in the period, the neighbours to consult, best first.
    guides: Vec<[Offset; GUIDES]>,
}

impl Screen {
    /// Codes the period, and for each place in it the order of its threshold.
    pub(super) fn code<C: Coder>(coder: &mut C, symbols: &[u8], width: usize) -> Self {
        let found = if C::DECODES { None } else { find_screen(symbols, width) };
        let (period, known) = found.unwrap_or((1, Vec::new()));
        let period = coder.uniform(period as u32 - 1, MAX_PERIOD as u32) as usize + 1;
        let mut guides = vec![RING; period * period];
        if period > 1 {
            let mut levels = [0; MAX_PERIOD * MAX_PERIOD];
            for (phase, level) in levels[..guides.len()].iter_mut().enumerate() {
                *level = coder.uniform(known.get(phase).copied().unwrap_or(0), LEVELS) as i32;
            }
            for (phase, guides) in guides.iter_mut().enumerate() {
                choose_guides(guides, &levels, period as i32, phase as i32);
            }
        }
        Self { period, guides }
    }

    /// The pixel's place in the period.
    #[inline(always)]
    pub(super) fn phase(&self, site: &Site) -> usize {
        let period = self.period as u32;
        if period == 1 { 0 } else { (site.y as u32 % period * period + site.x as u32 % period) as usize }
    }

    /// A bit for each of these guides that has the given rank.
    #[inline(always)]
    pub(super) fn guide_bits(
        &self,
        canvas: &Canvas,
        place: usize,
        phase: usize,
        rank: u8,
        guides: Range<usize>,
    ) -> u32 {
        let mut bits = 0;
        for guide in guides {
            let (x, y) = self.guides[phase][guide % GUIDES];
            let neighbour = canvas
                .get(place.wrapping_add_signed(isize::from(x) + isize::from(y) * canvas.stride as isize));
            bits |= u32::from(neighbour == rank) << guide;
        }
        bits
    }
}

/// Keeps the neighbours that are nearest in place and in threshold.
fn choose_guides(guides: &mut [Offset; GUIDES], levels: &[i32], period: i32, phase: i32) {
    let mut costs = [i32::MAX; GUIDES];
    for y in -REACH..=0 {
        for x in -REACH..if y == 0 { 0 } else { REACH + 1 } {
            let other = (phase / period + y).rem_euclid(period) * period + (phase + x).rem_euclid(period);
            let gap = (levels[other as usize] - levels[phase as usize]).abs();
            // Close to eight times the distance.
            let distance = 8 * x.abs().max(-y) + 3 * x.abs().min(-y);
            let mut rival = (distance + 12 * gap, (x as i8, y as i8));
            for (cost, guide) in costs.iter_mut().zip(&mut *guides) {
                if rival.0 < *cost {
                    rival = (std::mem::replace(cost, rival.0), std::mem::replace(guide, rival.1));
                }
            }
        }
    }
}
