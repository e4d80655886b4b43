//! Follows Floyd–Steinberg error diffusion.
//!
//! The dither adds the errors of four neighbours to the grey level and rounds the sum. Both are unknown
//! here, so both are estimated, and corrected whenever a pixel shows that the sum lay on the other side.

use super::super::k;

const WHITE: i32 = 1 << 14;

#[derive(Clone, Copy, Default)]
struct Cell {
    grey: i16,
    error: i16,
    /// How large the corrections nearby were.
    doubt: i16,
}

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
    pub(super) fn skip(&mut self, place: usize, rank: u8) {
        *self.cell(place) = Cell { grey: i16::from(rank) * WHITE as i16, error: 0, doubt: 0 };
    }

    /// A logit for rank 1, and the grey level from 0 to 15.
    #[inline(always)]
    pub(super) fn predict(&mut self, place: usize) -> (i32, u32) {
        let above = place - self.stride;
        let [w, nw, n, ne, nee] =
            [place - 1, above - 1, above, above + 1, above + 2].map(|place| *self.cell(place));
        let blend = |values: [i16; 5], weights: [i32; 5]| {
            (0..5).map(|at| i32::from(values[at]) * weights[at]).sum::<i32>() + 8 >> 4
        };
        self.grey = blend(
            [w.grey, nw.grey, n.grey, ne.grey, nee.grey],
            [k(52, 6), 0, k(53, 3), 16 - k(52, 6) - k(53, 3) - k(54, 3), k(54, 3)],
        );
        self.sum = self.grey + blend([w.error, nw.error, n.error, ne.error, 0], [7, 1, 5, 3, 0]);
        self.doubt = blend([w.doubt, nw.doubt, n.doubt, ne.doubt, nee.doubt], [6, 1, 3, 3, 3]);
        let logit = (self.sum - WHITE / 2) * 256 / self.spread();
        (logit.clamp(-2047, 2047), (self.grey >> 10).clamp(0, 15) as u32)
    }

    #[inline(always)]
    fn spread(&self) -> i32 {
        self.doubt * k(55, 16) / 8 + k(56, 100)
    }

    #[inline(always)]
    pub(super) fn learn(&mut self, place: usize, rank: u8) {
        let sign = i32::from(rank) * 2 - 1;
        let (margin, spread) = ((self.sum - WHITE / 2) * sign, self.spread() * k(57, 8) / 8);
        // How far the mean of a bell moves when all of it beyond the threshold is cut off.
        let near = (2 * spread - margin.abs()).max(0);
        let correction = (-margin).max(0) + near * near / (8 * spread);
        let grey = (self.grey + sign * correction * k(58, 32) / 256).clamp(0, WHITE);
        let error = (self.sum + sign * correction - i32::from(rank) * WHITE).clamp(-WHITE / 2, WHITE / 2);
        let doubt = (self.doubt + (correction - self.doubt) * k(59, 16) / 256).min(WHITE / 4);
        *self.cell(place) = Cell { grey: grey as i16, error: error as i16, doubt: doubt as i16 };
    }
}
