//! A learnt prior: lowers each choice's logit by how far its colours lie from the predictor's prediction.

use super::super::lms::{FARTHEST, Lms};
use super::super::tree::Shade;
use super::softmax::UNIT;
use crate::simd::{Block, LANES, Simd};

/// The logit's drop is a line with a bend at each of these squared distances, where 256 is one spread.
const BENDS: [i16; 4] = [255, 1023, 4095, 32767];
/// Finer than the logits, as they change slowly.
const DROP_BITS: u32 = 8;
/// A drop learns by its gradient over 2^10, and stays within 0 to 8 units.
const RATE_SHIFT: u32 = 10;
const MAX_DROP: i32 = (8 * UNIT as i32) << DROP_BITS;
const SPREAD_CLASSES: usize = 16;
/// The roughness that one class spans, in 256ths.
const CLASS_STEP: usize = 120;

/// For each channel, the least and the greatest value that each choice covers.
type Bounds = [[Block; 2]; 4];

#[derive(Clone)]
pub(super) struct Prior {
    /// Of the groups, then of each group's members.
    bounds: Vec<Bounds>,
    varies: [bool; 4],
    /// How far the logit drops up to each bend; by the spread, for groups and for members.
    drops: [[i32; BENDS.len()]; 2 * SPREAD_CLASSES],
    sharpness: [i16; 4],
    class: usize,
    /// How far each choice is on the way to each bend, in 32768ths.
    progress: [Block; BENDS.len()],
}

impl Prior {
    pub(super) fn new(shades: &[Shade]) -> Self {
        let (mut bounds, mut varies) = (bytemuck::zeroed_vec::<Bounds>(1 + LANES), [false; 4]);
        for (at, &value) in shades.as_flattened().iter().enumerate() {
            let (group, member, channel) = (at / 4 / LANES, at / 4 % LANES, at % 4);
            varies[channel] |= value != shades[0][channel];
            let [least, greatest] = &mut bounds[0][channel];
            least.0[group] = if member == 0 { value } else { value.min(least.0[group]) };
            greatest.0[group] = if member == 0 { value } else { value.max(greatest.0[group]) };
            let [least, greatest] = &mut bounds[1 + group][channel];
            (least.0[member], greatest.0[member]) = (value, value);
        }
        const DROP: i32 = (UNIT as i32) << DROP_BITS;
        let drops = [[DROP / 4, DROP, 2 * DROP, 3 * DROP]; 2 * SPREAD_CLASSES];
        Self { bounds, varies, drops, sharpness: [0; 4], class: 0, progress: bytemuck::Zeroable::zeroed() }
    }

    #[inline(always)]
    pub(super) fn has_hues(&self) -> bool {
        self.varies[1] || self.varies[2]
    }

    /// Returns the class of the spread.
    #[inline(always)]
    pub(super) fn aim(&mut self, lms: &Lms) -> usize {
        unroll!(channel in [0, 1, 2, 3] {
            if self.varies[channel] {
                self.sharpness[channel] = lms.sharpness(channel);
            }
        });
        self.class = (lms.roughness() as usize / CLASS_STEP).min(SPREAD_CLASSES - 1);
        self.class
    }

    /// `stage` is 0 for the groups, or one more than a group's number.
    #[inline(always)]
    pub(super) fn lower<S: Simd>(
        &mut self,
        simd: S,
        mut logits: S::Words,
        lms: &Lms,
        stage: usize,
    ) -> S::Words {
        let mut distances = simd.words(0);
        for (channel, [least, greatest]) in self.bounds[stage].iter().enumerate() {
            if self.varies[channel] {
                let centre = simd.words(lms.predicted[channel]);
                let away =
                    simd.max(simd.sub(simd.load(&least.0), centre), simd.sub(centre, simd.load(&greatest.0)));
                let away = simd.scale(simd.max(away, simd.words(0)), simd.words(self.sharpness[channel]));
                let away = simd.min(away, simd.words(FARTHEST));
                distances = simd.add(distances, simd.multiply(away, away));
            }
        }
        let drops = &self.drops[2 * self.class + stage.min(1)];
        unroll!(bend in [0, 1, 2, 3] {
            let progress = simd.multiply(
                simd.min(distances, simd.words(BENDS[bend])),
                simd.words(32768u32.wrapping_shr(BENDS[bend].ilog2() + 1) as i16),
            );
            self.progress[bend] = simd.store(progress);
            logits = simd.sub(logits, simd.scale(simd.words((drops[bend] >> DROP_BITS) as i16), progress));
        });
        logits
    }

    #[inline(always)]
    pub(super) fn learn<S: Simd>(&mut self, simd: S, nudge: S::Words, stage: usize) {
        let drops = &mut self.drops[2 * self.class + stage.min(1)];
        unroll!(bend in [0, 1, 2, 3] {
            let slope = simd.total(simd.add_products(simd.no_sums(), nudge, simd.load(&self.progress[bend].0)));
            drops[bend] = (drops[bend] - (slope >> RATE_SHIFT)).clamp(0, MAX_DROP);
        });
    }
}
