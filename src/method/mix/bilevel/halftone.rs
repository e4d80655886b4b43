//! Halftone screens. An ordered dither compares the grey level with a threshold that repeats every few
//! pixels, so the best features to a pixel are the neighbours whose thresholds are closest to its own.

use super::super::canvas::Canvas;
use super::super::scan::Site;
use super::period::find_screen;
use crate::entropy::Coder;
use crate::method::Offset;

pub(super) const MAX_PERIOD: usize = 16;
pub(super) const LEVELS: u32 = 64;
/// Taps are the neighbours that are chosen for a pixel, like JBIG's adaptive pixels. They are read eight at a time.
pub(super) const TAP_GROUPS: usize = 2;
const TAPS: usize = 8 * TAP_GROUPS;
/// How far away a tap may be.
const REACH: i32 = 11;
/// One level between two thresholds counts for this many eighths of a pixel between their places.
const LEVEL_COST: i32 = 12;

/// Without a screen, the taps are a sparse ring beyond the nearest pixels.
#[rustfmt::skip]
const RING: [Offset; TAPS] = [
    (-4, 0), (0, -4), (-3, -3), (3, -3), (-6, 0), (0, -6), (5, -1), (-5, -2),
    (-2, -5), (2, -5), (6, -3), (-6, -4), (-9, 0), (0, -9), (9, -1), (5, -6),
];

#[derive(Clone)]
pub(super) struct Halftone {
    /// 1 if there is no screen.
    pub(super) period: usize,
    /// For each place in the period, how far ahead in the canvas each tap lies, best first.
    taps: Vec<[isize; TAPS]>,
}

impl Halftone {
    /// Codes the period, and for each place in it the order of its threshold.
    pub(super) fn code<C: Coder>(coder: &mut C, symbols: &[u8], width: usize, stride: usize) -> Self {
        let found = if C::DECODES { None } else { find_screen(symbols, width) };
        let (period, known) = found.unwrap_or((1, Vec::new()));
        let period = coder.uniform(period as u32 - 1, MAX_PERIOD as u32) as usize + 1;
        let (mut taps, mut levels) = (vec![[0; TAPS]; period * period], [0; MAX_PERIOD * MAX_PERIOD]);
        if period > 1 {
            for (phase, level) in levels[..taps.len()].iter_mut().enumerate() {
                *level = coder.uniform(known.get(phase).copied().unwrap_or(0), LEVELS) as i32;
            }
        }
        for (phase, taps) in taps.iter_mut().enumerate() {
            let mut offsets = RING;
            if period > 1 {
                choose_taps(&mut offsets, &levels, period as i32, phase as i32);
            }
            for (tap, &(x, y)) in taps.iter_mut().zip(&offsets) {
                *tap = isize::from(x) + isize::from(y) * stride as isize;
            }
        }
        Self { period, taps }
    }

    /// The pixel's place in the period.
    #[inline(always)]
    pub(super) fn phase(&self, site: &Site) -> usize {
        let period = self.period as u32;
        if period == 1 { 0 } else { (site.y as u32 % period * period + site.x as u32 % period) as usize }
    }

    /// A bit for each tap of a group that has the given rank.
    #[inline(always)]
    pub(super) fn tap_bits(
        &self,
        canvas: &Canvas,
        place: usize,
        phase: usize,
        rank: u8,
        group: usize,
    ) -> u32 {
        let (mut bits, taps) = (0, &self.taps[phase].as_chunks::<8>().0[group % TAP_GROUPS]);
        unroll!(tap in [7, 6, 5, 4, 3, 2, 1, 0] {
            bits = 2 * bits + u32::from(canvas.get(place.wrapping_add_signed(taps[tap])) == rank);
        });
        bits << (8 * group)
    }
}

/// Keeps the neighbours that are nearest in place and in threshold.
fn choose_taps(taps: &mut [Offset; TAPS], levels: &[i32], period: i32, phase: i32) {
    let mut costs = [i32::MAX; TAPS];
    for y in -REACH..=0 {
        for x in -REACH..if y == 0 { 0 } else { REACH + 1 } {
            let other = (phase / period + y).rem_euclid(period) * period + (phase + x).rem_euclid(period);
            let gap = (levels[other as usize] - levels[phase as usize]).abs();
            // Close to eight times the distance.
            let distance = 8 * x.abs().max(-y) + 3 * x.abs().min(-y);
            let mut rival = (distance + LEVEL_COST * gap, (x as i8, y as i8));
            for (cost, tap) in costs.iter_mut().zip(&mut *taps) {
                if rival.0 < *cost {
                    rival = (std::mem::replace(cost, rival.0), std::mem::replace(tap, rival.1));
                }
            }
        }
    }
}
