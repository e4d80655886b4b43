//! Follows Floyd–Steinberg error diffusion.
//!
//! The dither adds the errors of four neighbours to the grey level and rounds the sum. Both are unknown
//! here, so both are estimated, and corrected whenever a pixel shows that the sum lay on the other side.

use crate::entropy::logistic::ONE;

const WHITE: i32 = 1 << 14;
/// The sum is never taken to be known better than this.
const LEAST_SPREAD: i32 = 100;
const MAX_LOGIT: i32 = 8 * ONE - 1;

#[derive(Clone, Copy, Default)]
struct Cell {
    grey: i32,
    error: i32,
    /// How large the corrections nearby were.
    doubt: i32,
}

#[derive(Clone)]
pub(super) struct Diffusion {
    /// The last row, as a ring.
    cells: Vec<Cell>,
    stride: usize,
    grey: i32,
    sum: i32,
    doubt: i32,
}

impl Diffusion {
    pub(super) fn new(stride: usize) -> Self {
        Self {
            cells: vec![Cell::default(); (stride + 4).next_power_of_two()],
            stride,
            grey: 0,
            sum: 0,
            doubt: 0,
        }
    }

    #[inline(always)]
    fn cell(&mut self, place: usize) -> &mut Cell {
        let ring = self.cells.len() - 1;
        &mut self.cells[place & ring]
    }

    #[inline(always)]
    pub(super) fn skip(&mut self, places: std::ops::Range<usize>, rank: u8) {
        for place in places {
            *self.cell(place) = Cell { grey: i32::from(rank) * WHITE, error: 0, doubt: 0 };
        }
    }

    /// A logit for rank 1.
    #[inline(always)]
    pub(super) fn predict(&mut self, place: usize) -> i32 {
        let above = place - self.stride;
        let [w, nw, n] = [*self.cell(place - 1), *self.cell(above - 1), *self.cell(above)];
        let [ne, nee] = [*self.cell(above + 1), *self.cell(above + 2)];
        // Weights are in sixteenths. Those of the errors are the dither's own; the others only smooth.
        self.grey = (6 * w.grey + 3 * n.grey + 4 * ne.grey + 3 * nee.grey + 8) >> 4;
        self.sum = self.grey + ((7 * w.error + nw.error + 5 * n.error + 3 * ne.error + 8) >> 4);
        self.doubt = (6 * w.doubt + nw.doubt + 3 * (n.doubt + ne.doubt + nee.doubt) + 8) >> 4;
        let logit = (self.sum - WHITE / 2) * ONE / self.spread();
        logit.clamp(-MAX_LOGIT, MAX_LOGIT)
    }

    #[inline(always)]
    fn spread(&self) -> i32 {
        2 * self.doubt + LEAST_SPREAD
    }

    #[inline(always)]
    pub(super) fn learn(&mut self, place: usize, rank: u8) {
        let sign = i32::from(rank) * 2 - 1;
        let (margin, spread) = ((self.sum - WHITE / 2) * sign, self.spread());
        // How far the mean of a bell moves when all of it beyond the threshold is cut off.
        let near = (2 * spread - margin.abs()).max(0);
        let correction = (-margin).max(0) + near * near / (8 * spread);
        // The grey level takes 3/8 of the correction, and the doubt moves an eighth of the way to it.
        let grey = (self.grey + sign * correction * 3 / 8).clamp(0, WHITE);
        let error = (self.sum + sign * correction - i32::from(rank) * WHITE).clamp(-WHITE / 2, WHITE / 2);
        let doubt = (self.doubt + (correction - self.doubt) / 8).min(WHITE / 4);
        *self.cell(place) = Cell { grey, error, doubt };
    }
}
