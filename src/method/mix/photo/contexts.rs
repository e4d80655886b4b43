//! What picks the rows of logits.

use super::super::canvas::Window;
use super::super::lms::Lms;
use super::super::scan::Site;
use super::super::tree::{Shade, level};

pub(super) const MAX_CONTEXTS: usize = 7;
/// Among greys the predictor already knows what a pair of neighbours could tell, so only the first few are used.
pub(super) const GREY_CONTEXTS: usize = 4;

/// Left, two to the left, above left, above, above right and two above.
#[inline(always)]
fn neighbours(window: &Window) -> [u32; 6] {
    let at = |row: usize, byte: u32| u32::from((window[row] >> (8 * byte)) as u8);
    [at(0, 7), at(0, 6), at(1, 2), at(1, 3), at(1, 4), at(2, 3)]
}

#[cfg(feature = "analysis")]
pub(super) const NAMES_WITHOUT_LMS: [(&str, &[(i8, i8)]); 3] = [
    ("the brightness that the neighbours suggest", &[(-1, 0), (-1, -1), (0, -1), (1, -1)]),
    ("left", &[(-1, 0)]),
    ("above", &[(0, -1)]),
];

/// Without a predictor, a fixed mixture of the neighbours predicts the brightness.
#[inline(always)]
pub(super) fn without_lms(window: &Window, shades: &[Shade; 256]) -> [u32; 3] {
    let [w, _, nw, n, ne, _] = neighbours(window);
    let at = |rank: u32| level(shades[rank as usize]);
    let predicted = (9 * at(w) + 8 * at(n) - 4 * at(nw) + 3 * at(ne)) >> 4;
    let edges =
        (at(n) - at(nw)).unsigned_abs() + (at(n) - at(ne)).unsigned_abs() + (at(w) - at(nw)).unsigned_abs();
    // The rougher the area, the coarser the steps in which the prediction is taken: from one level up.
    let class = (edges / 128 + 1).ilog2();
    [((predicted >> (6 + class / 2)) as u32) << 4 | class, w, n]
}

#[cfg(feature = "analysis")]
pub(super) const NAMES_WITH_LMS: [(&str, &[(i8, i8)]); MAX_CONTEXTS] = [
    ("the blend's brightness and its spread", &[]),
    ("this area", &[]),
    ("left", &[(-1, 0)]),
    ("above", &[(0, -1)]),
    ("left and above", &[(-1, 0), (0, -1)]),
    ("left and above right", &[(-1, 0), (1, -1)]),
    ("two to the left", &[(-1, 0), (-2, 0)]),
];

#[inline(always)]
pub(super) fn with_lms(site: &Site, lms: &Lms, spread_class: usize) -> [u32; MAX_CONTEXTS] {
    let [w, ww, _, n, ne, _] = neighbours(&site.window);
    // The prediction in whole levels, and a patch of 32×16 pixels.
    let prediction = ((level(lms.predicted) >> 6) as u32) << 4 | (spread_class as u32 / 2);
    let area = (site.x >> 5 | site.y >> 4 << 11) as u32;
    [prediction, area, w, n, n << 8 | w, ne << 8 | w, ww << 8 | w]
}
