//! Finds an earlier place whose surroundings look like the pixel's.

use std::hint::select_unpredictable as select;

use bytemuck::Zeroable;

use super::canvas::{Canvas, Colour, Window, part_mut};
use super::contexts::WIDE_SCRAMBLE;
use super::model::{COLUMNS, Scan};
use super::softmax::LANE_NUMBERS;
use crate::simd::{LANES, Simd};

const MAX_TRIALS: usize = 32;
/// A pixel that differs costs 1, and this much more over its squared distance.
const NEAREST_COST: isize = 50;
/// It is charged once for each of these that its level is further off than.
const GAPS: [u8; 3] = [0, 12, 48];
/// A distance at which a place is no match.
pub(super) const NO_MATCH: u32 = 1023;

pub(super) const NEAREST_10: Window = [0xffff << 48, 0xff_ffff_ffff << 8, 0xff_ffff << 16];

const NEAREST_6: Window = [0xffff << 48, 0xff_ffff << 16, 0xff << 24];

/// Keeps only the top bits of each level, so that a letter finds its like at another subpixel position.
const fn roughly([own, above, further]: Window, bits: u32) -> Window {
    let mask = u64::from_le_bytes([!(0xff >> bits); 8]);
    [own & mask, above & mask, further & mask]
}

/// Neighbourhoods under which places are filed.
static KEYS: [Window; 5] =
    [NEAREST_10, [u64::MAX; 3], roughly(NEAREST_6, 3), roughly(NEAREST_10, 4), roughly(NEAREST_6, 2)];

/// What is compared: runs of eight pixels from (x, y), two at a time.
const PATCHES: [[[i8; 2]; 2]; 4] =
    [[[-8, 0], [-3, -1]], [[-3, -2], [-3, -3]], [[-11, -1], [5, -1]], [[-3, -4], [-3, -5]]];

#[inline(always)]
pub(super) fn hash_window(window: &Window, mask: &Window) -> u32 {
    let sum = ((window[0] & mask[0]).swap_bytes() ^ (window[1] & mask[1]).wrapping_mul(WIDE_SCRAMBLE[1]))
        .wrapping_add((window[2] & mask[2]).wrapping_mul(WIDE_SCRAMBLE[2]));
    ((sum ^ sum >> 32).wrapping_mul(WIDE_SCRAMBLE[0]) >> 32) as u32
}

#[derive(Clone, Copy, Zeroable)]
pub(super) struct Match {
    pub(super) source: usize,
    /// How much its surroundings differ from the pixel's.
    pub(super) distance: u32,
    pub(super) colour: Colour,
}

impl Match {
    /// From 0, for no likeness, to 10 for the same surroundings.
    #[inline(always)]
    pub(super) fn likeness(self) -> u32 {
        self.distance.min(NO_MATCH).leading_zeros() - NO_MATCH.leading_zeros()
    }
}

#[derive(Clone, Copy, Zeroable)]
struct Patch {
    /// The pixel's own.
    levels: [u8; LANES],
    /// What a differing pixel adds to the distance.
    costs: [u8; LANES],
    /// Where its halves start, from a place: as it is, seen left to right, and upside down.
    starts: [[usize; 2]; 4],
}

#[derive(Clone, Copy, Zeroable)]
pub(super) struct Matches {
    /// How far back the best match lies.
    pub(super) offset: u32,
    /// Pixels in a row that it has got right.
    pub(super) streak: u32,
    pub(super) best: Match,
    /// The best of those that predict another colour.
    pub(super) rival: Match,
    pub(super) mirror: Match,
    rival_offset: u32,
    /// How far back the pixel lies in the frame before, or 0.
    pub(super) before: u32,
    /// Of the last reflection of each kind.
    pub(super) axes: [u32; 2],
    /// Searches for a mirror image that were in vain, less a reward for each that was not.
    pub(super) mirror_debt: u32,
    trials: [u32; MAX_TRIALS],
    count: usize,
    patches: [Patch; PATCHES.len()],
}

impl Matches {
    pub(super) fn start(&mut self, stride: usize) {
        for (patch, halves) in self.patches.iter_mut().zip(&PATCHES) {
            for (lane, cost) in patch.costs.iter_mut().enumerate() {
                let [x, y] = halves[lane / 8].map(isize::from);
                let (along, up) = (x + lane as isize % 8, y.wrapping_mul(stride as isize));
                *cost = (1 + NEAREST_COST / (along * along + y * y)) as u8;
                for (starts, start) in patch.starts.iter_mut().zip([
                    up.wrapping_add(x),
                    up.wrapping_sub(x + 7),
                    x.wrapping_sub(up),
                ]) {
                    starts[lane / 8] = start as usize;
                }
            }
        }
        (self.mirror.distance, self.rival.distance) = (NO_MATCH, NO_MATCH);
    }

    /// Starts from the same pixel in the frame before, which lies this far back.
    pub(super) fn follow_frame(&mut self, before: u32) {
        (self.before, self.offset) = (before, before);
    }

    #[inline(always)]
    pub(super) fn extend_streak(&mut self, pixels: usize, has_held: bool) {
        self.streak = self.streak.wrapping_add(pixels as u32) * u32::from(has_held);
    }

    #[inline(always)]
    pub(super) fn add(&mut self, source: u32) {
        self.trials[self.count % MAX_TRIALS] = source;
        self.count += 1;
    }

    /// Returns the best of the trials, and its rival. `reflection` is 0 for none, 1 for left to right, 2 for upside down.
    #[cfg_attr(target_arch = "x86_64", inline(always))]
    #[cfg_attr(target_arch = "wasm32", inline(never))]
    pub(super) fn judge<S: Simd>(
        &mut self,
        simd: S,
        canvas: &Canvas,
        patches: usize,
        reflection: usize,
    ) -> [Match; 2] {
        static READINGS: [[u8; LANES]; 2] =
            [LANE_NUMBERS, [7, 6, 5, 4, 3, 2, 1, 0, 15, 14, 13, 12, 11, 10, 9, 8]];
        let none = Match { source: canvas.place.wrapping_sub(1), distance: NO_MATCH, colour: 0 };
        let (mut best, mut rival, mut last) = (none, none, usize::MAX);
        let reading = simd.load_bytes(&READINGS[reflection % 2]);
        for &source in self.trials.iter().take(std::mem::take(&mut self.count)) {
            let source = source as usize;
            if source >= canvas.place || source == last {
                continue;
            }
            last = source;
            let mut sum = simd.bytes(0);
            for Patch { levels, costs, starts } in self.patches.iter().take(patches) {
                let other = simd.look_up(canvas.patch(simd, source, starts[reflection % 4]), reading);
                let (own, costs) = (simd.load_bytes(levels), simd.load_bytes(costs));
                let gap = simd.sub_bytes(simd.max_bytes(own, other), simd.min_bytes(own, other));
                unroll!(at in [0, 1, 2] {
                    sum = simd.add_bytes(sum, simd.unless(simd.at_most(gap, simd.bytes(GAPS[at])), costs));
                });
            }
            let distance = simd.sum_bytes(sum);
            if distance < rival.distance {
                let found = Match { source, distance, colour: canvas.colour(source) };
                if distance < best.distance {
                    if found.colour != best.colour {
                        rival = best;
                    }
                    best = found;
                    if distance == 0 && patches == 1 {
                        break;
                    }
                } else if found.colour != best.colour {
                    rival = found;
                }
            }
        }
        [best, rival]
    }
}

impl Scan<'_> {
    /// Tries the offsets in hand and the places filed under the pixel's keys, and files its own.
    #[inline(always)]
    pub(super) fn search<S: Simd>(&mut self, simd: S, window: &Window) {
        let (canvas, state) = (&self.canvas, &mut *self.state);
        let (matches, tier, place, stride) =
            (&mut state.matches, &state.tier, canvas.place as u32, canvas.stride as u32);
        for patch in matches.patches.iter_mut().take(tier.patches.into()) {
            patch.levels = simd.byte_array(canvas.patch(simd, canvas.place, patch.starts[0]));
        }
        let columns: &mut [u32; 4] = part_mut(&mut state.offsets, state.pixel.column % COLUMNS);
        #[rustfmt::skip]
        let in_hand = [
            matches.offset, columns[0], columns[2], matches.rival_offset, stride, columns[3], stride - 1, stride + 1,
        ];
        unroll!(at in [0, 1, 2, 3, 4, 5, 6, 7] {
            matches.trials[at] = place.wrapping_sub(in_hand[at]);
        });
        matches.count = tier.in_hand.into();
        if matches.before != 0 {
            matches.add(place.wrapping_sub(matches.before));
        }
        let last_entry = self.places.len() - 1;
        if tier.keys == 1 {
            matches.add(std::mem::replace(
                &mut self.places[hash_window(window, &NEAREST_10) as usize & last_entry],
                place,
            ));
        } else {
            for key in KEYS.iter().take(tier.keys.into()) {
                let (bucket, mut newer) =
                    ((hash_window(window, key) as usize).wrapping_mul(tier.ways.into()), place);
                for way in 0..usize::from(tier.ways) {
                    newer = std::mem::replace(&mut self.places[(bucket + way) & last_entry], newer);
                    matches.add(newer);
                }
            }
        }
        [matches.best, matches.rival] = matches.judge(simd, canvas, tier.patches.into(), 0);
        let offset = place.wrapping_sub(matches.best.source as u32);
        matches.streak *= u32::from(offset == matches.offset);
        (matches.offset, columns[0]) = (offset, offset);
        matches.rival_offset = select(
            matches.rival.distance < NO_MATCH,
            place.wrapping_sub(matches.rival.source as u32),
            matches.rival_offset,
        );
        matches.mirror.distance = NO_MATCH;
        self.search_mirrors(simd, window);
    }
}
