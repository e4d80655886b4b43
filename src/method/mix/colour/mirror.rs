//! Finds an earlier place that is this one's mirror image: half of a sprite, a crest or a letter.

use super::super::canvas::{Canvas, Window};
use super::super::context::hash_masked;
use super::super::matches::{Match, MismatchCosts, mismatch_costs};
use super::super::simd::{LANES, Simd};

const COSTS: MismatchCosts = mismatch_costs(90, 1);
const ROWS: usize = 5;
const BACKWARDS: [u8; LANES] = [15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0];
const TABLE_BITS: u32 = 12;

pub(super) struct Mirror {
    pub(super) found: Match,
    /// The pixel's place plus its reflection's, which stays the same along a row.
    pivot: usize,
    /// The offset last used in each column, which stays the same down it.
    columns: Vec<u32>,
    /// The last place below each patch of 7×2 pixels.
    recent: Vec<u32>,
}

impl Mirror {
    pub(super) fn new(stride: usize) -> Self {
        let found = Match { offset: 1, distance: u32::MAX, rank: 0 };
        Self { found, pivot: 0, columns: vec![0; stride + 1], recent: vec![0; 1 << TABLE_BITS] }
    }

    #[inline(always)]
    pub(super) fn search<S: Simd>(
        &mut self,
        simd: S,
        canvas: &Canvas,
        place: usize,
        x: usize,
        window: &Window,
    ) {
        let patch = [window[1] << 8, window[2] << 8];
        let entry = |patch| (hash_masked(&patch, &[u64::MAX; 2], 0) >> (64 - TABLE_BITS)) as usize;
        let filed = self.recent[entry(patch.map(|row| row.swap_bytes() << 8))] as usize;
        self.recent[entry(patch)] = place as u32;

        let about_centre = (2 * x + 5).wrapping_sub(canvas.stride);
        self.found.distance = u32::MAX;
        for offset in
            [(2 * place).wrapping_sub(self.pivot), self.columns[x] as usize, about_centre, place - filed]
        {
            if offset == 0
                || offset > place - canvas.origin
                || (offset == self.found.offset && self.found.distance != u32::MAX)
            {
                continue;
            }
            let (source, mut costs) = (place - offset, simd.bytes(0));
            for (row, row_costs) in COSTS[..ROWS].iter().enumerate() {
                let (back, before) = (row * canvas.stride, if row == 0 { LANES } else { LANES / 2 });
                let reflected = simd.look_up(
                    simd.load_bytes(canvas.run(source + before + 1 - LANES - back)),
                    simd.load_bytes(&BACKWARDS),
                );
                let same = simd.equal(simd.load_bytes(canvas.run(place - before - back)), reflected);
                costs = simd.add_bytes(costs, simd.unless(same, simd.load_bytes(row_costs)));
            }
            let distance = simd.sum_bytes(costs);
            if distance < self.found.distance {
                self.found = Match { offset, distance, rank: canvas.get(source) };
            }
        }
        self.pivot = 2 * place - self.found.offset;
        self.columns[x] = self.found.offset as u32;
    }
}
