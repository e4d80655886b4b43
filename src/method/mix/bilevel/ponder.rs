//! The full look at a pixel that a glance could not settle.

use super::super::answers::AnswerCells;
use super::super::context::hash_masked;
use super::super::evidence::{difference, from_counts};
use super::super::k;
use super::super::logistic::{ONE, ln, stretch};
use super::super::scan::{Scene, Site};
use super::super::simd::{Block, LANES, Simd};
use super::Model;
use super::contexts::{CONTEXTS, MATCH_KEYS};
use crate::entropy::Coder;

pub(super) const DIFFUSION_INPUT: usize = 2 * LANES + 1;
pub(super) const MATCH_INPUT: usize = 2 * LANES + 3;
pub(super) const GLANCE_INPUT: usize = 2 * LANES + 10;

/// What the glance has gathered about a pixel.
pub(super) struct Clues<S: Simd> {
    pub(super) guides: S::Bytes,
    pub(super) phase: usize,
    pub(super) glance: i32,
    pub(super) diffusion: i32,
}

impl Model {
    #[cfg_attr(target_arch = "x86_64", inline(always))]
    #[cfg_attr(target_arch = "wasm32", inline(never))]
    pub(super) fn ponder<S: Simd>(
        &mut self,
        simd: S,
        coder: &mut impl Coder,
        scene: &mut Scene,
        site: &Site,
        known: bool,
        gathered: Clues<S>,
    ) -> bool {
        let (&Site { x, y, place, window, guess, .. }, Scene { canvas, matches, .. }) = (site, scene);
        let Clues { guides, phase, glance, diffusion } = gathered;
        let (left, stride) = ((window[0] >> 56) as u8, canvas.stride);
        let like_left = simd.bytes(left);
        super::super::count(1);
        let mut clues = [0; 4];
        clues[0] =
            simd.mask_bits(simd.equal(simd.join_bytes(canvas.word(place - 16), window[0]), like_left)).into();
        for row in 1..8 {
            let bits =
                simd.mask_bits(simd.equal(simd.load_bytes(canvas.run(place - row * stride - 8)), like_left));
            clues[row / 4] |= u64::from(bits) << (row % 4 * 16);
        }

        if self.tier.search.keys > 0 {
            let mut hashes = [0; 3];
            let on_edge = window[0] >> 56 != window[1] >> 24 & 255 || k(62, 1) == 1;
            let keys = if on_edge && self.screen.period == 1 { self.tier.search.keys } else { 0 };
            for (key, (hash, masks)) in hashes.iter_mut().zip(&MATCH_KEYS).enumerate().take(keys) {
                *hash = hash_masked(&clues, masks, 2 * key + usize::from(left));
            }
            matches.search(simd, canvas, place, x, &hashes[..keys]);
        }
        let corner = place - matches.best.offset - 3;
        let around_match = [
            simd.equal(simd.join_bytes(canvas.word(corner - stride), canvas.word(corner)), like_left),
            simd.equal(
                simd.join_bytes(canvas.word(corner + stride), canvas.word(corner + 2 * stride)),
                like_left,
            ),
        ];
        let side = |rank: u8| if rank == left { 1 } else { -1 };
        let diffusion = diffusion * side(1);
        let likeness = [matches.best.likeness(), matches.rival.likeness()];
        let density = clues[0].count_ones() + clues[1].count_ones();
        clues[2] = u64::from(simd.mask_bits(guides) | simd.mask_bits(around_match[0]) << 16)
            | u64::from(simd.mask_bits(around_match[1]) | (phase as u32) << 16) << 32;
        let levels = [
            likeness[0] / 128,
            likeness[1] / 128,
            diffusion >> 7,
            glance >> 8,
            density as i32 / 4,
            y as i32,
            y as i32 >> 8,
            0,
        ];
        clues[3] = u64::from_le_bytes(levels.map(|level| level as u8));

        let mut cells = AnswerCells::default();
        for (lane, context) in CONTEXTS.iter().enumerate().take(self.tier.contexts) {
            self.answers.find(
                hash_masked(&clues, &context.mask, 2 * lane + usize::from(left)),
                &mut cells,
                lane,
            );
        }

        let matched = side(matches.best.rank);
        let measures = [
            ONE,
            diffusion / 2,
            diffusion.clamp(-ONE, ONE),
            matched * likeness[0] / 2,
            matched * (likeness[0] - likeness[1]).min(2 * ONE),
            likeness[0] / 4,
            if guess.chance > 0 { side(guess.rank) * stretch(guess.chance) / 2 } else { 0 },
            (density as i32 - 64) * 4,
            matched * ln(1 + matches.streak.min(255)) / 2,
            i32::from(self.screen.period > 1) * ONE,
            glance / 2,
            0,
            0,
            0,
            0,
            0,
        ];
        let inputs = &mut self.network.values;
        let [yes, no] = cells.counts(simd);
        [inputs[0], inputs[1]] = from_counts(simd, yes, no);
        inputs[2] = Block(measures.map(|measure| measure as i16));
        let above = place - 3 - 4 * stride;
        let pictures = [
            simd.equal(simd.join_bytes(window[0], window[1]), like_left),
            simd.equal(simd.join_bytes(window[2], window[3]), like_left),
            guides,
            simd.equal(simd.join_bytes(canvas.word(corner), canvas.word(corner + stride)), like_left),
            simd.equal(
                simd.join_bytes(canvas.word(corner - stride), canvas.word(corner + 2 * stride)),
                like_left,
            ),
            simd.equal(simd.join_bytes(canvas.word(above), canvas.word(above - stride)), like_left),
            simd.equal(
                simd.join_bytes(canvas.word(above - 2 * stride), canvas.word(above - 3 * stride)),
                like_left,
            ),
            simd.equal(
                simd.join_bytes(
                    canvas.word(place - matches.rival.offset - 3),
                    canvas.word(place - matches.rival.offset - 3 + stride),
                ),
                like_left,
            ),
        ];
        for (input, picture) in inputs[3..self.tier.design.input_blocks].iter_mut().zip(pictures) {
            *input = difference(simd, simd.and(picture, simd.bytes(2)), simd.bytes(1), k(63, 128) as i16);
        }

        let near = (clues[0] >> 23 & 7 | clues[0] >> 11 & 8 | clues[0] >> 36 & 16) as usize;
        let seen =
            (simd.mask_bits(simd.equal(simd.or(yes, no), simd.bytes(0))) & 0x1106).count_ones() as usize;
        let situations =
            [near * 2 + usize::from(left), 64 + seen * 8 + likeness[0] as usize / 256, 128 + phase];
        let (is_like_left, _chance) = self.network.code(simd, coder, known, situations);
        #[cfg(feature = "analysis")]
        coder.explain(|| self.explain(left, true).answered(is_like_left, _chance));
        self.answers.learn(simd, &cells, 0..self.tier.contexts, is_like_left);
        is_like_left
    }
}
