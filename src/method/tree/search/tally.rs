//! The inner loop of both searches: counting for every candidate at once.

use crate::method::tree::canvas::LANES;
use crate::method::tree::estimate::Counts;
use crate::method::tree::plane::Plane;
use crate::method::tree::tap::{Probe, Tap};
use crate::simd::in_every_byte;

/// As many pixels as a lane of one byte can count.
const BATCH: usize = u8::MAX as usize;

/// Candidates that lie side by side in a row are read and counted as one vector.
pub(super) struct Tallier {
    /// The probe for the first lane of each vector.
    vectors: Vec<Probe>,
    /// Each candidate's lane, counting through all the vectors.
    lanes: Vec<usize>,
}

impl Tallier {
    pub(super) fn new(plane: &Plane, candidates: impl Iterator<Item = Tap>) -> Self {
        let mut probes: Vec<_> = candidates.map(|tap| plane.probe(tap)).enumerate().collect();
        probes.sort_by_key(|(_, probe)| (probe.mask, probe.compared, probe.distance));
        let (mut vectors, mut lanes) = (Vec::<Probe>::new(), vec![0; probes.len()]);
        for (candidate, probe) in probes {
            let holds_probe = |first: &Probe| {
                (first.mask, first.compared) == (probe.mask, probe.compared)
                    && probe.distance < first.distance + LANES as isize
            };
            if !vectors.last().is_some_and(holds_probe) {
                vectors.push(probe);
            }
            let vector = vectors.len() - 1;
            lanes[candidate] = vector * LANES + probe.distance.abs_diff(vectors[vector].distance);
        }
        Self { vectors, lanes }
    }

    /// For each candidate, the zeros and ones among the pixels where it reads 1.
    pub(super) fn tally(&self, plane: &Plane, positions: &[u32]) -> Vec<Counts> {
        let cells = &plane.canvas.cells[..];
        let mut sums = [(); 2].map(|()| vec![[0; LANES]; self.vectors.len()]);
        let mut batches = [(); 2].map(|()| Vec::with_capacity(BATCH.min(positions.len())));
        for &at in positions {
            let bit = usize::from(cells[at as usize] & plane.mask() != 0);
            batches[bit].push(at as usize);
            if batches[bit].len() == BATCH {
                self.add_batch(cells, &batches[bit], &mut sums[bit]);
                batches[bit].clear();
            }
        }
        batches.iter().zip(&mut sums).for_each(|(batch, sums)| self.add_batch(cells, batch, sums));
        let [zeros, ones] = sums.each_ref().map(|sums| sums.as_flattened());
        self.lanes.iter().map(|&lane| Counts { zeros: zeros[lane], ones: ones[lane] }).collect()
    }

    fn add_batch(&self, cells: &[u8], batch: &[usize], sums: &mut [[u32; LANES]]) {
        for (&probe, sums) in self.vectors.iter().zip(sums) {
            // `Probe::test`, for eight cells in a word.
            let hits = if probe.compared == 0 {
                count_hits(cells, batch, probe, |there, _| there >> probe.mask.trailing_zeros())
            } else {
                count_hits(cells, batch, probe, |there, at| {
                    let differences = (there ^ in_every_byte(cells[at])) & in_every_byte(probe.mask);
                    // Plane 0 is never a higher plane, so the shift keeps each byte to itself.
                    ((differences >> 1) + in_every_byte(0x7f)) >> 7
                })
            };
            sums.iter_mut().zip(hits.as_flattened()).for_each(|(sum, &hits)| *sum += u32::from(hits));
        }
    }
}

/// Adds up the lowest bit of each byte that `test` returns.
#[inline(always)]
fn count_hits(cells: &[u8], batch: &[usize], probe: Probe, test: impl Fn(u64, usize) -> u64) -> [[u8; 8]; 2] {
    let (mut left, mut right) = (0, 0);
    for &at in batch {
        let start = at.wrapping_add_signed(probe.distance);
        let (words, _) = cells[start..start + LANES].as_chunks();
        left += test(u64::from_le_bytes(words[0]), at) & in_every_byte(1);
        right += test(u64::from_le_bytes(words[1]), at) & in_every_byte(1);
    }
    [left, right].map(u64::to_le_bytes)
}
