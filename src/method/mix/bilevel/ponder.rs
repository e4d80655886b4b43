//! The full look at a pixel that a glance could not settle.

use super::super::context::hash_masked;
use super::super::evidence::{difference, from_counts};
use super::super::logistic::{ONE, ln, stretch};
use super::super::matches::Matches;
use super::super::scan::{Scene, Site};
use super::contexts::{CONTEXTS, MATCH_KEYS};
use super::{Model, alike};
use crate::entropy::Coder;
use crate::simd::{LANES, Simd};

/// The network's inputs are two blocks of counts, one of measures, and then the pixels themselves.
const MEASURES: usize = 2;
const FIRST_PICTURE: usize = 3;
pub(super) const DIFFUSION_INPUT: usize = MEASURES * LANES + 1;
pub(super) const MATCH_INPUT: usize = MEASURES * LANES + 2;
pub(super) const GLANCE_INPUT: usize = MEASURES * LANES + 3;

/// The network's rows: by the nearest pixels, by how much the contexts and the match know, and by the phase.
const NEAR_SITUATIONS: usize = 64;
const KNOWLEDGE_SITUATIONS: usize = 5 * 8;
/// The contexts whose being new says most about the rest.
const TELLING_CONTEXTS: u32 = 0x1046;

pub(super) fn situations(period: usize) -> usize {
    NEAR_SITUATIONS + KNOWLEDGE_SITUATIONS + period * period
}

/// What the glance has gathered. Logits are for "like the pixel to the left".
pub(super) struct Glimpse {
    pub(super) left: u8,
    pub(super) guides: u32,
    pub(super) phase: usize,
    pub(super) logit: i32,
    pub(super) diffusion: i32,
}

impl Model {
    /// Returns the answer, and the chance that yes was given.
    #[cfg_attr(target_arch = "x86_64", inline(always))]
    #[cfg_attr(target_arch = "wasm32", inline(never))]
    pub(super) fn ponder<S: Simd>(
        &mut self,
        simd: S,
        coder: &mut impl Coder,
        scene: &mut Scene,
        site: &Site,
        glimpse: &Glimpse,
        known: bool,
    ) -> (bool, u32) {
        let (&Site { place, ref window, .. }, Scene { canvas, matches, .. }) = (site, scene);
        let (left, stride, search) = (glimpse.left, canvas.stride, self.tier.search);
        let mut clues =
            [simd.mask_bits(alike(simd, left, canvas.word(place - 16), window[0])).into(), 0, 0, 0];
        for row in 1..8 {
            let same = simd.equal(simd.load_bytes(canvas.run(place - row * stride - 8)), simd.bytes(left));
            clues[row / 4] |= u64::from(simd.mask_bits(same)) << (row % 4 * 16);
        }

        // A screen repeats by itself, and a quick search files only the pixels at an edge.
        let is_filed = self.screen.period == 1 && (search.keys > 1 || left != (window[1] >> 24) as u8);
        let (mut hashes, keys) = ([0; MATCH_KEYS.len()], if is_filed { search.keys } else { 0 });
        for key in 0..keys {
            hashes[key] = hash_masked(&clues, &MATCH_KEYS[key], 2 * key + usize::from(left));
        }
        matches.search(simd, canvas, place, site.x, &hashes[..keys]);

        let (best, rival) = (place - matches.best.offset - 3, place - matches.rival.offset - 3);
        let match_top = alike(simd, left, canvas.word(best - stride), canvas.word(best));
        let match_bottom = alike(simd, left, canvas.word(best + stride), canvas.word(best + 2 * stride));
        let likeness = [matches.best.likeness(), matches.rival.likeness()];
        let density = clues[0].count_ones() + clues[1].count_ones();
        clues[2] = u64::from(glimpse.guides | simd.mask_bits(match_top) << 16)
            | u64::from(simd.mask_bits(match_bottom) | (glimpse.phase as u32) << 16) << 32;
        let levels = [
            (likeness[0] >> 7) as u8,
            (likeness[1] >> 7) as u8,
            (glimpse.diffusion >> 7) as u8,
            (glimpse.logit >> 8) as u8,
        ];
        clues[3] =
            u64::from(u32::from_le_bytes(levels)) | u64::from(density / 4) << 32 | (site.y as u64) << 40;
        for (lane, context) in CONTEXTS.iter().enumerate().take(self.tier.contexts) {
            self.answers.find(hash_masked(&clues, &context.mask, 2 * lane + usize::from(left)), lane);
        }

        self.measure(site, glimpse, matches, likeness, density);
        let (inputs, [yes, no]) = (&mut self.network.values, self.answers.counts(simd));
        [inputs[0], inputs[1]] = from_counts(simd, yes, no);
        let pictures = [
            alike(simd, left, window[0], window[1]),
            alike(simd, left, window[2], window[3]),
            bits_to_mask(simd, glimpse.guides),
            match_top,
            match_bottom,
            alike(simd, left, canvas.word(rival), canvas.word(rival + stride)),
        ];
        for (input, &picture) in
            inputs[FIRST_PICTURE..self.tier.design.input_blocks].iter_mut().zip(&pictures)
        {
            *input = difference(simd, simd.and(picture, simd.bytes(2)), simd.bytes(1), ONE as i16 / 2);
        }

        // The three pixels above, and those two to the left and two above.
        let near = ((clues[0] >> 23 & 7) | (clues[0] >> 11 & 8) | (clues[0] >> 36 & 16)) as usize;
        let new_contexts =
            (simd.mask_bits(simd.equal(simd.or(yes, no), simd.bytes(0))) & TELLING_CONTEXTS).count_ones();
        let situations = [
            near * 2 + usize::from(left),
            NEAR_SITUATIONS + new_contexts as usize * 8 + likeness[0] as usize / 256,
            NEAR_SITUATIONS + KNOWLEDGE_SITUATIONS + glimpse.phase,
        ];
        let (answer, chance) = self.network.code(simd, coder, known, &situations);
        self.answers.learn(simd, 0..self.tier.contexts, answer);
        (answer, chance)
    }

    #[inline(always)]
    fn measure(
        &mut self,
        site: &Site,
        glimpse: &Glimpse,
        matches: &Matches,
        [best, rival]: [i32; 2],
        density: u32,
    ) {
        let inputs = &mut self.network.values[MEASURES].0;
        let mut set = |input: usize, value: i32| inputs[input % LANES] = value as i16;
        let side = |rank: u8| if rank == glimpse.left { 1 } else { -1 };
        let matched = side(matches.best.rank);
        set(0, ONE);
        set(DIFFUSION_INPUT, glimpse.diffusion / 2);
        set(MATCH_INPUT, matched * best / 2);
        set(GLANCE_INPUT, glimpse.logit / 2);
        set(4, glimpse.diffusion.clamp(-ONE, ONE));
        set(5, matched * (best - rival).min(2 * ONE));
        set(6, matched * ln(1 + matches.streak.min(255)) / 2);
        set(7, best / 4);
        set(8, if site.guess_chance > 0 { side(site.guess) * stretch(site.guess_chance) / 2 } else { 0 });
        set(9, (density as i32 - 64) * 4);
        set(10, i32::from(self.screen.period > 1) * ONE);
    }
}

#[inline(always)]
fn bits_to_mask<S: Simd>(simd: S, bits: u32) -> S::Bytes {
    const EVERY_BYTE: u64 = 0x0101_0101_0101_0101;
    let spread = simd.join_bytes(u64::from(bits & 255) * EVERY_BYTE, u64::from(bits >> 8) * EVERY_BYTE);
    let lane_bits = simd.join_bytes(0x8040_2010_0804_0201, 0x8040_2010_0804_0201);
    simd.equal(simd.and(spread, lane_bits), lane_bits)
}
