//! Finds an earlier place that is this one's mirror image: half of a sprite, a crest or a letter.

use super::super::canvas::{Canvas, GAP};
use super::super::context::hash_masked;
use super::super::matches::{Match, SHARP_COSTS};
use super::super::scan::Site;
use crate::simd::{LANES, Simd};

const ROWS: usize = 5;
const TABLE_BITS: u32 = 13;

/// The order in which to read a row: backwards for a left-right reflection, forwards for an upside-down one.
const READINGS: [[u8; LANES]; 2] = [
    [15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0],
    [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15],
];

#[derive(Clone)]
pub(super) struct Mirror {
    pub(super) found: Match,
    /// The last pixel searched, and its reflection of each kind.
    last: (usize, [usize; 2]),
    /// The same for each column.
    columns: Vec<(u32, [u32; 2])>,
    /// The last place whose reflection would have each patch of 7×2 pixels above it.
    recent: Vec<u32>,
}

impl Mirror {
    pub(super) fn new(stride: usize) -> Self {
        let (columns, recent) = (vec![(0, [0; 2]); stride], vec![0; 1 << TABLE_BITS]);
        Self { found: Match::NONE, last: (0, [0; 2]), columns, recent }
    }

    #[cfg_attr(not(target_arch = "wasm32"), inline(always))]
    pub(super) fn search<S: Simd>(&mut self, simd: S, canvas: &Canvas, site: &Site) {
        let &Site { x, place, ref window, .. } = site;
        let (stride, near, far) = (canvas.stride, window[1] << 8, window[2] << 8);
        let above = |row: usize| canvas.run(place - LANES / 2 - row * stride);
        let rows = [
            canvas.beside(simd, place, window),
            simd.load_bytes(above(1)),
            simd.load_bytes(above(2)),
            simd.load_bytes(above(3)),
            simd.load_bytes(above(4)),
        ];
        let column = &mut self.columns[x];
        self.found = Match::NONE;
        for kind in 0..READINGS.len() {
            let entry = |patch| (hash_masked(&patch, &[u64::MAX; 2], kind) >> (64 - TABLE_BITS)) as usize;
            let filed = self.recent[entry([near, far])] as usize;
            let (along, down) = (place - self.last.0, place - column.0 as usize);
            let (beside, above) = (self.last.1[kind], column.1[kind] as usize);
            // Reflections carry on along the row and down the column, or start about the image's centre line.
            let sources = if kind == 0 {
                self.recent[entry([near.swap_bytes() << 8, far.swap_bytes() << 8])] = place as u32;
                [
                    beside.wrapping_sub(along),
                    above + down,
                    (place + stride).wrapping_sub(2 * x + GAP + 1),
                    filed,
                ]
            } else {
                self.recent[entry([far, near])] = (place - 3 * stride) as u32;
                [beside + along, above.wrapping_sub(down), place - 3 * stride, filed]
            };
            let mut best = (u32::MAX, 0);
            for (turn, &source) in sources.iter().enumerate() {
                let is_repeat = (source == best.1)
                    | ((turn > 0) & (source == sources[0]))
                    | ((turn > 1) & (source == sources[1]));
                if (canvas.origin..place).contains(&source) && !is_repeat {
                    let distance = distance(simd, canvas, &rows, source, kind);
                    best = if distance < best.0 { (distance, source) } else { best };
                }
            }
            (self.last.1[kind], column.1[kind]) = (best.1, best.1 as u32);
            if best.0 < self.found.distance {
                self.found = Match { offset: place - best.1, distance: best.0, rank: canvas.get(best.1) };
            }
        }
        (self.last.0, column.0) = (place, place as u32);
    }
}

#[inline(always)]
fn distance<S: Simd>(simd: S, canvas: &Canvas, rows: &[S::Bytes; ROWS], source: usize, kind: usize) -> u32 {
    let (mut costs, reading) = (simd.bytes(0), simd.load_bytes(&READINGS[kind]));
    // Where the reflection of the pixel's own row starts; those of the rows above are centred, a step apart.
    let (beside, centred, step) = match kind {
        0 => (source + 1, source + 1 - LANES / 2, canvas.stride.wrapping_neg()),
        _ => (source - LANES, source - LANES / 2, canvas.stride),
    };
    unroll!(row in [0, 1, 2, 3, 4] {
        let start = if row == 0 { beside } else { centred.wrapping_add(step.wrapping_mul(row)) };
        let same = simd.equal(rows[row], simd.look_up(simd.load_bytes(canvas.run(start)), reading));
        costs = simd.add_bytes(costs, simd.unless(same, simd.load_bytes(&SHARP_COSTS[row])));
    });
    simd.sum_bytes(costs)
}
