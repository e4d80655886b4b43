//! A hash table of binary counts: how often the answer was yes and how often no, in each context.

use std::ops::Range;

use super::context::{check_of, slot_of};
use crate::simd::{LANES, Simd};

#[derive(Clone)]
pub(super) struct BitCounts {
    /// A cell is a 16-bit check of its context, a count of no and a count of yes.
    cells: Vec<u32>,
    /// For the question in hand, each lane's cell and its fields. Lanes that are not in use stay at zero.
    places: [u32; LANES],
    checks: [u16; LANES],
    yes: [u8; LANES],
    no: [u8; LANES],
}

impl BitCounts {
    pub(super) fn new(size_bits: u32) -> Self {
        Self {
            cells: vec![0; 1 << size_bits],
            places: [0; LANES],
            checks: [0; LANES],
            yes: [0; LANES],
            no: [0; LANES],
        }
    }

    #[inline(always)]
    pub(super) fn locate(&mut self, hash: u64, lane: usize) {
        (self.places[lane], self.checks[lane]) = (slot_of(hash, self.cells.len()) as u32, check_of(hash));
    }

    /// Reads a located cell. With no hashing between them, many reads wait for memory together.
    #[inline(always)]
    pub(super) fn read(&mut self, lane: usize) {
        let cell = self.cells[self.places[lane] as usize];
        // A cell that another context wrote last is taken over.
        let counts = std::hint::select_unpredictable((cell >> 16) as u16 == self.checks[lane], cell, 0);
        (self.yes[lane], self.no[lane]) = (counts as u8, (counts >> 8) as u8);
    }

    /// The counts of yes and of no.
    #[inline(always)]
    pub(super) fn counts<S: Simd>(&self, simd: S) -> [S::Bytes; 2] {
        [simd.load_bytes(&self.yes), simd.load_bytes(&self.no)]
    }

    #[inline(always)]
    pub(super) fn learn<S: Simd>(&mut self, simd: S, lanes: Range<usize>, answer: bool) {
        let [yes, no] = self.counts(simd);
        let is_yes = simd.bytes(u8::from(answer).wrapping_neg());
        let (same, other) = (simd.select(is_yes, yes, no), simd.select(is_yes, no, yes));
        // Counts of the other answer fade by an eighth, so that recent answers weigh more.
        let other = simd.sub_bytes(other, simd.shift_bytes::<3>(other));
        // A full count is halved along with the other, or stays full if there is no other.
        let is_full = simd.equal(same, simd.bytes(255));
        let halve = simd.unless(simd.equal(other, simd.bytes(0)), is_full);
        let other = simd.select(halve, simd.shift_bytes::<1>(other), other);
        let same =
            simd.select(halve, simd.bytes(128), simd.add_bytes(same, simd.unless(is_full, simd.bytes(1))));
        let yes = simd.byte_array(simd.select(is_yes, same, other));
        let no = simd.byte_array(simd.select(is_yes, other, same));
        for lane in lanes.start..lanes.end.min(LANES) {
            let cell = u32::from(self.checks[lane]) << 16 | u32::from(no[lane]) << 8 | u32::from(yes[lane]);
            self.cells[self.places[lane] as usize] = cell;
        }
    }
}
