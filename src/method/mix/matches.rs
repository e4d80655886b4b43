//! The match model. Finds an earlier place that looks like this one: a repeated glyph, tile or texture.

use super::canvas::{Canvas, GAP, ROWS_SEEN};
use super::context::slot_of;
use super::scan::Site;
use crate::entropy::logistic::ln;
use crate::simd::{LANES, Simd};

/// What a differing pixel adds to a match's distance. Row 0 ends at the pixel; the others centre on it.
pub(super) type MismatchCosts = [[u8; LANES]; ROWS_SEEN];

/// For exact pixels, where the nearest count for far more than the rest.
pub(super) const SHARP_COSTS: MismatchCosts = mismatch_costs(90, 1);
/// For scans, whose edges are noisy.
pub(super) const SOFT_COSTS: MismatchCosts = mismatch_costs(60, 10);

/// Costs that fall as `1 + peak / (softness + distance²)`.
const fn mismatch_costs(peak: i32, softness: i32) -> MismatchCosts {
    let (mut costs, mut cell) = ([[0; LANES]; ROWS_SEEN], 0);
    while cell < ROWS_SEEN * LANES {
        let (y, lane) = ((cell / LANES) as i32, (cell % LANES) as i32);
        let x = if y == 0 { lane - 16 } else { lane - 8 };
        costs[cell / LANES][cell % LANES] = (1 + peak / (softness + x * x + y * y)) as u8;
        cell += 1;
    }
    costs
}

/// Four offsets in hand, and up to four for each of three keys.
const MAX_TRIALS: usize = 16;

/// What a distance gains for being that of one half, doubled.
const HALF_PENALTY: u32 = 40;
/// The distance at which similarity reaches 0.
const UNLIKE: u32 = 768;
/// The table has up to 2^3 entries for each busy pixel.
const SPARE_BITS: u32 = 3;

/// How hard to look.
#[derive(Clone, Copy)]
pub(super) struct Search {
    /// Offsets in hand that are tried again: the best and its column's (2), or also the rival and that of
    /// the column two ahead (4).
    pub(super) in_hand: usize,
    /// Whether a match may count by its left or right half alone.
    pub(super) by_halves: bool,
    /// Rows compared.
    pub(super) rows: usize,
    /// Neighbourhoods under which a place is filed: at most 3.
    pub(super) keys: usize,
    /// Places kept for each: 1, 2 or 4.
    pub(super) ways: usize,
    /// The most places kept, as a power of two.
    pub(super) table_bits: u32,
}

impl Search {
    pub(super) const NONE: Self =
        Self { in_hand: 2, by_halves: false, rows: 0, keys: 0, ways: 1, table_bits: 0 };
}

#[derive(Clone, Copy)]
pub(super) struct Match {
    /// How far back in the canvas it lies.
    pub(super) offset: usize,
    /// How much its surroundings differ from the pixel's.
    pub(super) distance: u32,
    /// What it predicts.
    pub(super) rank: u8,
}

impl Match {
    pub(super) const NONE: Self = Self { offset: 0, distance: u32::MAX, rank: 0 };

    /// From 0, for no similarity, to under 7 × 256 for the same surroundings.
    #[inline(always)]
    pub(super) fn similarity(self) -> i32 {
        (ln(UNLIKE) - ln(self.distance.saturating_add(1))).max(0)
    }
}

#[derive(Clone)]
pub(super) struct Matches {
    pub(super) best: Match,
    /// The best of those that predict something else.
    pub(super) rival: Match,
    /// Pixels in a row that the best match has got right.
    pub(super) streak: u32,
    /// The offset last used in each column, so that a match carries on down a glyph.
    columns: Vec<u32>,
    /// The last places at which each neighbourhood was seen.
    recent: Vec<u32>,
    search: Search,
    costs: &'static MismatchCosts,
    /// The offsets on trial, and their keys. Kept here because clearing arrays is slow in wasm.
    trials: [(usize, u32); MAX_TRIALS],
}

impl Matches {
    pub(super) fn new(stride: usize, search: Search, costs: &'static MismatchCosts, busy_bits: u32) -> Self {
        let above = Match { offset: stride, distance: 0, rank: 0 };
        let (columns, recent) =
            (vec![stride as u32; stride + GAP], vec![0; 1 << search.table_bits.min(busy_bits + SPARE_BITS)]);
        Self {
            best: above,
            rival: above,
            streak: 0,
            columns,
            recent,
            search,
            costs,
            trials: [(0, 0); MAX_TRIALS],
        }
    }

    #[inline(always)]
    pub(super) fn column_offset(&self, x: usize) -> usize {
        self.columns[x] as usize
    }

    #[inline(always)]
    pub(super) fn keep_for_column(&mut self, x: usize) {
        self.columns[x] = self.best.offset as u32;
    }

    /// Starts to fetch what `search` will read for this hash.
    #[inline(always)]
    pub(super) fn touch<S: Simd>(&self, simd: S, hash: u64) {
        simd.touch(&self.recent[bucket_of(hash, self.search.ways, self.recent.len())]);
    }

    /// Compares the matches in hand with those from the row above and those filed under `hashes`,
    /// and keeps the best.
    #[cfg_attr(not(target_arch = "wasm32"), inline(always))]
    #[cfg_attr(target_arch = "wasm32", inline(never))]
    pub(super) fn search<S: Simd>(&mut self, simd: S, canvas: &Canvas, site: &Site, hashes: &[u64]) {
        let &Site { x, place, .. } = site;
        let (first, column) = (self.best.offset, self.column_offset(x));
        let (old_rival, ahead) = if self.search.in_hand == 4 {
            (self.rival.offset, self.column_offset(x + 2))
        } else {
            (first, first)
        };
        // An offset's second trial could never win, so those in hand are listed once.
        let (mut count, ways) = (0, self.search.ways);
        let mut list = |offset: usize, is_new: bool| {
            self.trials[count % MAX_TRIALS].0 = offset;
            count += usize::from(is_new);
        };
        list(first, true);
        list(column, column != first);
        list(old_rival, (old_rival != first) & (old_rival != column));
        list(ahead, (ahead != first) & (ahead != column) & (ahead != old_rival));
        for &hash in hashes {
            let bucket = bucket_of(hash, ways, self.recent.len());
            let mut newer = place as u32;
            for entry in &mut self.recent[bucket..bucket + ways] {
                newer = std::mem::replace(entry, newer);
                let offset = place - newer as usize;
                let is_in_hand =
                    (offset == first) | (offset == column) | (offset == old_rival) | (offset == ahead);
                // An entry of this very pixel comes from another key that shares the bucket.
                list(offset, (newer != 0) & (offset != 0) & !is_in_hand);
            }
        }

        let beside = canvas.beside(simd, place, &site.window);
        // Distance, then order of trying, then rank: the least key is the best match.
        let mut best = u32::MAX;
        for order in 0..count.min(MAX_TRIALS) {
            let offset = self.trials[order].0;
            let key = self.distance(simd, canvas, place, beside, offset) << 12
                | (order as u32) << 8
                | u32::from(canvas.get(place - offset));
            (self.trials[order].1, best) = (key, best.min(key));
        }
        let mut rival = u32::MAX;
        for &(_, key) in self.trials.iter().take(count) {
            rival = rival.min(std::hint::select_unpredictable(key as u8 == best as u8, u32::MAX, key));
        }
        let found = |key: u32| Match {
            offset: self.trials[(key as usize >> 8) % MAX_TRIALS].0,
            distance: key >> 12,
            rank: key as u8,
        };
        let (has_rival, best, mut rival) = (rival != u32::MAX, found(best), found(rival));
        // Without a rival, the old one's offset is kept, at no similarity.
        rival.offset = if has_rival { rival.offset } else { old_rival };
        rival.rank = if has_rival { rival.rank } else { best.rank };
        self.streak *= u32::from(best.offset == self.best.offset);
        (self.best, self.rival) = (best, rival);
        self.keep_for_column(x);
    }

    #[inline(always)]
    fn distance<S: Simd>(
        &self,
        simd: S,
        canvas: &Canvas,
        place: usize,
        beside: S::Bytes,
        offset: usize,
    ) -> u32 {
        let (mut start, mut above) = (place - LANES / 2, simd.bytes(0));
        for row in &self.costs[1..self.search.rows] {
            start -= canvas.stride;
            above = simd.add_bytes(
                above,
                mismatches(simd, simd.load_bytes(canvas.run(start)), canvas, start - offset, row),
            );
        }
        let beside = mismatches(simd, beside, canvas, place - LANES - offset, &self.costs[0]);
        let whole = simd.sum_bytes(simd.add_bytes(above, beside));
        if !self.search.by_halves {
            return whole;
        }
        // At the side of a tile or a letter, only one half of the surroundings belongs to it.
        let ahead = simd.sum_bytes(simd.and(above, simd.join_bytes(0, u64::MAX)));
        let behind = whole - ahead + u32::from(simd.byte_array(above)[LANES / 2]);
        whole.min(2 * ahead.min(behind) + HALF_PENALTY)
    }
}

#[inline(always)]
fn bucket_of(hash: u64, ways: usize, entries: usize) -> usize {
    (slot_of(hash, entries) * ways) & (entries - 1)
}

#[inline(always)]
fn mismatches<S: Simd>(
    simd: S,
    pixels: S::Bytes,
    canvas: &Canvas,
    start: usize,
    costs: &[u8; LANES],
) -> S::Bytes {
    simd.unless(simd.equal(pixels, simd.load_bytes(canvas.run(start))), simd.load_bytes(costs))
}
