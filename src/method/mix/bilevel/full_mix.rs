//! The full mix, for a pixel that the gate could not settle.

use super::super::canvas::above;
use super::super::context::{SetBits, hash_masked};
use super::super::matches::Matches;
use super::super::scan::{Scene, Site};
use super::contexts::{CONTEXTS, MATCH_KEYS, Mask, SEE_MATCHES};
use super::{Model, alike};
use crate::entropy::Coder;
use crate::entropy::count_inputs::{difference, from_counts};
use crate::entropy::logistic::{ONE, ln, stretch};
use crate::simd::{Block, LANES, Simd, in_every_byte};

/// The network's inputs are two blocks of counts, one of single numbers, and then the pixels themselves.
const SCALARS: usize = 2;
const FIRST_PICTURE: usize = 3;

/// The block of single numbers. The order is that of the trained weights.
#[derive(Clone, Copy)]
pub(super) enum Input {
    Bias,
    Diffusion,
    Match,
    Gate,
    /// The diffusion's logit again, clipped.
    DiffusionSide,
    /// By how much the match is better than its rival.
    MatchLead,
    MatchStreak,
    Similarity,
    Shortcut,
    /// How many of the 128 neighbours are like the pixel to the left.
    Density,
    IsScreened,
}

impl Input {
    #[cfg(feature = "analysis")]
    pub(super) fn number(self) -> usize {
        SCALARS * LANES + self as usize
    }
}

/// The weight sets are selected by five neighbours and the colour to the left; by how many telling contexts are
/// new (0 to 4) and the match's similarity; and by the phase.
const NEAR_SETS: usize = 64;
const SIMILARITY_LEVELS: usize = 8;
const KNOWLEDGE_SETS: usize = 5 * SIMILARITY_LEVELS;
/// The rows of `CONTEXTS` whose being new says most about the rest: nearest 22, 8 taps, nearest 40, 12 at the match.
const TELLING_CONTEXTS: u32 = 1 << 1 | 1 << 2 | 1 << 6 | 1 << 12;

pub(super) fn weight_sets(period: usize) -> usize {
    NEAR_SETS + KNOWLEDGE_SETS + period * period
}

/// What was gathered for the gate. Logits are for "like the pixel to the left".
pub(super) struct EarlyFeatures {
    pub(super) left: u8,
    pub(super) taps: u32,
    pub(super) phase: usize,
    pub(super) logit: i32,
    pub(super) diffusion: i32,
}

impl Model {
    /// Returns the answer, and the chance that yes was given.
    #[cfg_attr(not(target_arch = "wasm32"), inline(always))]
    #[cfg_attr(target_arch = "wasm32", inline(never))]
    pub(super) fn full_mix<S: Simd>(
        &mut self,
        simd: S,
        coder: &mut impl Coder,
        scene: &mut Scene,
        site: &Site,
        early: &EarlyFeatures,
        known: bool,
    ) -> (bool, u32) {
        let (&Site { place, ref window, .. }, Scene { canvas, matches, .. }) = (site, scene);
        let (left, stride, search) = (early.left, canvas.stride, self.tier.search);
        let mut features = [
            simd.mask_bits(simd.equal(canvas.beside(simd, place, window), simd.bytes(left))).into(),
            0,
            0,
            0,
        ];
        unroll!(row in [1, 2, 3, 4, 5, 6, 7] {
            let same = simd.equal(simd.load_bytes(canvas.run(place - row * stride - 8)), simd.bytes(left));
            features[row / 4] |= u64::from(simd.mask_bits(same)) << (row % 4 * 16);
        });

        // A screen repeats by itself, and a quick search files only the pixels at an edge.
        let is_filed = self.halftone.period == 1 && (search.keys > 1 || left != above(window));
        let (mut hashes, keys) = ([0; MATCH_KEYS.len()], if is_filed { search.keys } else { 0 });
        for key in 0..keys {
            hashes[key] = hash_masked(&features, &MATCH_KEYS[key], 2 * key + usize::from(left));
        }
        // The masks in `contexts.rs` give the layout. Logits count in steps of a half, or of one.
        let density = features[0].count_ones() + features[1].count_ones();
        features[2] = u64::from(early.taps) | (early.phase as u64) << 48;
        let levels =
            [0, 0, (early.diffusion >> 7) as u8, (early.logit >> 8) as u8, (density / 4) as u8, 0, 0, 0];
        features[3] = u64::from_le_bytes(levels) | (site.y as u64) << 40;
        // These counts come from memory along with the matches, not after them.
        self.find_counts(&features, left, !SEE_MATCHES);
        matches.search(simd, canvas, site, &hashes[..keys]);

        let (best, rival) = (place - matches.best.offset - 3, place - matches.rival.offset - 3);
        let match_top = alike(simd, left, canvas.word(best - stride), canvas.word(best));
        let match_bottom = alike(simd, left, canvas.word(best + stride), canvas.word(best + 2 * stride));
        let similarity = [matches.best.similarity(), matches.rival.similarity()];
        features[2] |= u64::from(simd.mask_bits(match_top) | simd.mask_bits(match_bottom) << 16) << 16;
        features[3] |= ((similarity[0] >> 7) | (similarity[1] >> 7) << 8) as u64;
        self.find_counts(&features, left, SEE_MATCHES);

        self.set_scalars(site, early, matches, similarity, density);
        let (inputs, [yes, no]) = (&mut self.network.values, self.bit_counts.counts(simd));
        [inputs[0], inputs[1]] = from_counts(simd, yes, no);
        let pictures = &mut inputs[FIRST_PICTURE..];
        pictures[0] = signs(simd, alike(simd, left, window[0], window[1]));
        pictures[1] = signs(simd, alike(simd, left, window[2], window[3]));
        pictures[2] = signs(simd, bits_to_mask(simd, early.taps));
        if self.tier.design.input_blocks > FIRST_PICTURE + 3 {
            pictures[3] = signs(simd, match_top);
            pictures[4] = signs(simd, match_bottom);
            pictures[5] = signs(simd, alike(simd, left, canvas.word(rival), canvas.word(rival + stride)));
        }

        // The three pixels above, and those two to the left and two above.
        let near = ((features[0] >> 23 & 7) | (features[0] >> 11 & 8) | (features[0] >> 36 & 16)) as usize;
        let new_contexts =
            (simd.mask_bits(simd.equal(simd.or(yes, no), simd.bytes(0))) & TELLING_CONTEXTS).count_ones();
        let selectors = [
            near * 2 + usize::from(left),
            NEAR_SETS + new_contexts as usize * SIMILARITY_LEVELS + similarity[0] as usize / ONE as usize,
            NEAR_SETS + KNOWLEDGE_SETS + early.phase,
        ];
        let (answer, chance) = self.network.code(simd, coder, known, selectors);
        self.bit_counts.learn(simd, 0..self.tier.contexts, answer);
        (answer, chance)
    }

    /// Looks up those of these lanes' contexts that the effort uses.
    #[cfg_attr(not(target_arch = "wasm32"), inline(always))]
    #[cfg_attr(target_arch = "wasm32", inline(never))]
    fn find_counts(&mut self, features: &Mask, left: u8, lanes: u32) {
        let lanes = SetBits(lanes & ((1 << self.tier.contexts) - 1));
        for lane in lanes.clone() {
            let hash = hash_masked(features, &CONTEXTS[lane % LANES].mask, 2 * lane + usize::from(left));
            self.bit_counts.locate(hash, lane % LANES);
        }
        for lane in lanes {
            self.bit_counts.read(lane % LANES);
        }
    }

    /// Logits are halved and the rest scaled, so that all inputs are of about the same size.
    #[inline(always)]
    fn set_scalars(
        &mut self,
        site: &Site,
        early: &EarlyFeatures,
        matches: &Matches,
        [best, rival]: [i32; 2],
        density: u32,
    ) {
        let inputs = &mut self.network.values[SCALARS].0;
        let mut set = |input: Input, value: i32| inputs[input as usize] = value as i16;
        let side = |rank: u8| if rank == early.left { 1 } else { -1 };
        let matched = side(matches.best.rank);
        set(Input::Bias, ONE);
        set(Input::Diffusion, early.diffusion / 2);
        set(Input::Match, matched * best / 2);
        set(Input::Gate, early.logit / 2);
        set(Input::DiffusionSide, early.diffusion.clamp(-ONE, ONE));
        set(Input::MatchLead, matched * (best - rival).min(2 * ONE));
        set(Input::MatchStreak, matched * ln(1 + matches.streak.min(255)) / 2);
        set(Input::Similarity, best / 4);
        set(
            Input::Shortcut,
            if site.guess_chance > 0 { side(site.guess) * stretch(site.guess_chance) / 2 } else { 0 },
        );
        set(Input::Density, (density as i32 - 64) * 4);
        set(Input::IsScreened, i32::from(self.halftone.period > 1) * ONE);
    }
}

/// A half where the mask is set, and minus a half elsewhere.
#[inline(always)]
fn signs<S: Simd>(simd: S, mask: S::Bytes) -> Block {
    difference(simd, simd.and(mask, simd.bytes(2)), simd.bytes(1), ONE as i16 / 2)
}

#[inline(always)]
fn bits_to_mask<S: Simd>(simd: S, bits: u32) -> S::Bytes {
    let spread = simd.join_bytes(in_every_byte(bits as u8), in_every_byte((bits >> 8) as u8));
    let lane_bits = simd.join_bytes(0x8040_2010_0804_0201, 0x8040_2010_0804_0201);
    simd.equal(simd.and(spread, lane_bits), lane_bits)
}
