//! PPM's memory: which colours each context has seen, and how often.
//!
//! A context's slot is sixteen bytes. Sixteen slots are read at once and transposed, so that each
//! vector holds one field of all sixteen and a question is put to all of them together.

use super::super::context::{check_of, slot_of};
use crate::simd::{LANES, Simd};

/// Colours that a slot remembers, most recent first.
const DEPTH: usize = 7;
/// A slot is seven ranks, seven counts and a 16-bit check of its context.
const COUNTS: usize = DEPTH;
const CHECK: usize = 2 * DEPTH;

#[derive(Clone)]
pub(super) struct SymbolTable {
    slots: Vec<[u8; LANES]>,
}

/// The slots of sixteen contexts, for one pixel.
#[derive(Clone, Copy)]
pub(super) struct SymbolCounts<S: Simd> {
    places: [u32; LANES],
    checks: [[u8; LANES]; 2],
    fields: [S::Bytes; LANES],
    /// The counts, less those of refused candidates.
    open: [S::Bytes; DEPTH],
    /// The total count of the colours that the pixel may still have.
    pub(super) possible: S::Bytes,
}

impl SymbolTable {
    pub(super) fn new(size_bits: u32) -> Self {
        Self { slots: bytemuck::zeroed_vec(1 << size_bits) }
    }

    #[inline(always)]
    pub(super) fn locate<S: Simd>(&self, hash: u64, found: &mut SymbolCounts<S>, lane: usize) {
        let place = slot_of(hash, self.slots.len());
        found.places[lane] = place as u32;
        (found.checks[0][lane], found.checks[1][lane]) = check_of(hash).to_le_bytes().into();
    }

    #[inline(always)]
    pub(super) fn touch<S: Simd>(&self, simd: S, found: &SymbolCounts<S>, lane: usize) {
        simd.touch(&self.slots[found.places[lane] as usize]);
    }

    /// Reads the located slots. Lanes from `lanes` on stay empty.
    #[inline(always)]
    pub(super) fn read<S: Simd>(&self, simd: S, found: &mut SymbolCounts<S>, lanes: usize) {
        for (slot, &place) in found.fields.iter_mut().zip(&found.places).take(lanes) {
            *slot = simd.load_bytes(&self.slots[place as usize]);
        }
        found.transpose(simd);
        let lane_numbers = simd.join_bytes(0x0706_0504_0302_0100, 0x0f0e_0d0c_0b0a_0908);
        let mut is_ours = simd.at_most(lane_numbers, simd.bytes(lanes as u8 - 1));
        for half in 0..2 {
            let check = simd.load_bytes(&found.checks[half]);
            is_ours = simd.and(is_ours, simd.equal(found.fields[CHECK + half], check));
            found.fields[CHECK + half] = check;
        }
        found.possible = simd.bytes(0);
        for entry in 0..DEPTH {
            let count = simd.and(found.fields[COUNTS + entry], is_ours);
            (found.fields[COUNTS + entry], found.open[entry]) = (count, count);
            found.possible = simd.add_bytes(found.possible, count);
        }
    }

    /// Counts the pixel's colour and moves it to the front of each slot.
    #[inline(always)]
    pub(super) fn learn<S: Simd>(&mut self, simd: S, found: &mut SymbolCounts<S>, lanes: usize, rank: u8) {
        let (fields, rank, zero) = (&mut found.fields, simd.bytes(rank), simd.bytes(0));
        let (mut was_ahead, mut own, mut total, mut pushed) = (zero, zero, zero, [rank, zero]);
        for entry in 0..DEPTH {
            let old = [fields[entry], fields[COUNTS + entry]];
            fields[entry] = simd.select(was_ahead, old[0], pushed[0]);
            fields[COUNTS + entry] = simd.select(was_ahead, old[1], pushed[1]);
            let is_here = simd.equal(old[0], rank);
            own = simd.or(own, simd.and(is_here, old[1]));
            (was_ahead, total, pushed) = (simd.or(was_ahead, is_here), simd.add_bytes(total, old[1]), old);
        }
        fields[COUNTS] = simd.add_bytes(own, simd.bytes(1));
        // The counts of a slot must add up to a byte.
        let is_full = simd.at_most(simd.bytes(254), total);
        if simd.mask_bits(is_full) != 0 {
            for count in &mut fields[COUNTS..CHECK] {
                *count = simd.select(is_full, simd.shift_bytes::<1>(*count), *count);
            }
        }
        found.transpose(simd);
        for (slot, &place) in found.fields.iter().zip(&found.places).take(lanes) {
            self.slots[place as usize] = simd.byte_array(*slot);
        }
    }
}

/// A range of ranks, ready to be compared with sixteen at a time.
#[derive(Clone, Copy)]
pub(super) struct Ranks<S: Simd> {
    first: S::Bytes,
    span: S::Bytes,
}

impl<S: Simd> Ranks<S> {
    #[inline(always)]
    pub(super) fn new(simd: S, [start, end]: [usize; 2]) -> Self {
        Self { first: simd.bytes(start as u8), span: simd.bytes((end - start - 1) as u8) }
    }

    #[inline(always)]
    pub(super) fn contain(self, simd: S, ranks: S::Bytes) -> S::Bytes {
        simd.at_most(simd.sub_bytes(ranks, self.first), self.span)
    }
}

impl<S: Simd> SymbolCounts<S> {
    #[inline(always)]
    pub(super) fn new(simd: S) -> Self {
        let zero = simd.bytes(0);
        Self {
            places: [0; LANES],
            checks: [[0; LANES]; 2],
            fields: [zero; LANES],
            open: [zero; DEPTH],
            possible: zero,
        }
    }

    #[cfg_attr(not(target_arch = "wasm32"), inline(always))]
    #[cfg_attr(target_arch = "wasm32", inline(never))]
    fn transpose(&mut self, simd: S) {
        self.fields = simd.transpose(self.fields);
    }

    /// The counts of the possible colours inside the range, and outside it.
    #[inline(always)]
    pub(super) fn count(&self, simd: S, ranks: Ranks<S>) -> [S::Bytes; 2] {
        let mut total = simd.bytes(0);
        unroll!(entry in [0, 1, 2, 3, 4, 5, 6] {
            let is_inside = ranks.contain(simd, self.fields[entry]);
            total = simd.add_bytes(total, simd.and(is_inside, self.open[entry]));
        });
        [total, simd.sub_bytes(self.possible, total)]
    }

    /// PPM's exclusion: a refused colour no longer counts in any context.
    #[inline(always)]
    pub(super) fn exclude(&mut self, simd: S, rank: u8) {
        self.possible = simd.bytes(0);
        for entry in 0..DEPTH {
            self.open[entry] =
                simd.unless(simd.equal(self.fields[entry], simd.bytes(rank)), self.open[entry]);
            self.possible = simd.add_bytes(self.possible, self.open[entry]);
        }
    }

    /// Each context's commonest colour, and its count.
    #[inline(always)]
    pub(super) fn favourites(&self, simd: S) -> [S::Bytes; 2] {
        let (mut rank, mut count) = (self.fields[0], self.open[0]);
        for entry in 1..DEPTH {
            rank = simd.select(simd.at_most(self.open[entry], count), rank, self.fields[entry]);
            count = simd.max_bytes(count, self.open[entry]);
        }
        [rank, count]
    }
}
