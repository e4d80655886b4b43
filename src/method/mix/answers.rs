//! Remembers how often the answer was yes and how often no, in each of many contexts.

use super::simd::{LANES, Simd};

/// A cell is a 16-bit check of its context, a count of no and a count of yes.
pub(super) struct AnswerTable {
    cells: Vec<u32>,
}

/// The cells of up to sixteen contexts, for one question.
#[derive(Default)]
pub(super) struct AnswerCells {
    places: [u32; LANES],
    checks: [u16; LANES],
    yes: [u8; LANES],
    no: [u8; LANES],
}

impl AnswerTable {
    pub(super) fn new(size_bits: u32) -> Self {
        Self { cells: vec![0; 1 << size_bits] }
    }

    #[inline(always)]
    pub(super) fn find(&self, hash: u64, found: &mut AnswerCells, lane: usize) {
        let (place, check) = ((hash >> 40) as usize & (self.cells.len() - 1), (hash >> 24) as u16);
        let cell = self.cells[place];
        // A cell that another context wrote last is taken over.
        let counts = std::hint::select_unpredictable((cell >> 16) as u16 == check, cell, 0);
        (found.places[lane], found.checks[lane]) = (place as u32, check);
        (found.yes[lane], found.no[lane]) = (counts as u8, (counts >> 8) as u8);
    }

    #[inline(always)]
    pub(super) fn learn<S: Simd>(
        &mut self,
        simd: S,
        found: &AnswerCells,
        lanes: std::ops::Range<usize>,
        answer: bool,
    ) {
        let [yes, no] = found.counts(simd);
        let is_yes = simd.bytes(u8::from(answer).wrapping_neg());
        let (same, other) = (simd.select(is_yes, yes, no), simd.select(is_yes, no, yes));
        // A full count stays full, and the other one shrinks in its place.
        let is_full = simd.equal(same, simd.bytes(255));
        let shrunk = simd.sub_bytes(other, simd.shift_bytes::<3>(other));
        let other = match super::k(11, 1) {
            0 => other,
            1 => shrunk,
            _ => simd.sub_bytes(other, simd.shift_bytes::<5>(other)),
        };
        let halve = simd.unless(simd.equal(other, simd.bytes(0)), is_full);
        let other = simd.select(halve, simd.shift_bytes::<1>(other), other);
        let same =
            simd.select(halve, simd.bytes(128), simd.add_bytes(same, simd.unless(is_full, simd.bytes(1))));
        let yes = simd.byte_array(simd.select(is_yes, same, other));
        let no = simd.byte_array(simd.select(is_yes, other, same));
        for lane in lanes.start..lanes.end.min(LANES) {
            let cell = u32::from(found.checks[lane]) << 16 | u32::from(no[lane]) << 8 | u32::from(yes[lane]);
            self.cells[found.places[lane] as usize] = cell;
        }
    }
}

impl AnswerCells {
    /// The counts of yes and of no.
    #[inline(always)]
    pub(super) fn counts<S: Simd>(&self, simd: S) -> [S::Bytes; 2] {
        [simd.load_bytes(&self.yes), simd.load_bytes(&self.no)]
    }
}
