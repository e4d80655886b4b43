//! The gate: a cheap prediction that spares the full mix wherever it is confident. It adds up the logits of
//! three contexts, and moves each along the gradient.

use super::super::context::GOLDEN_RATIO;
use crate::entropy::CERTAIN;
use crate::entropy::logistic::squash;

const TABLE_BITS: u32 = 16;
/// Bits of the window's four rows of eight: row 0 is x−8..x−1, the others x−3..x+4.
const NEAREST_6: u32 = 0x00_08_1c_c0;
const NEAREST_14: u32 = 0x08_3e_3e_e0;
const NEAREST_24: u32 = 0x3e_7f_7f_f8;
/// Logits are kept eight times finer than elsewhere, so that small errors still move them.
const FINER_BITS: u32 = 3;

/// The step for an error of 1. A larger context is seen less often, and must learn more each time.
const RATES: [i32; 3] = [120, 260, 360];

#[derive(Clone)]
pub(super) struct Gate {
    logits: Box<[i16; 1 << TABLE_BITS]>,
}

pub(super) struct Prediction {
    entries: [u16; 3],
    /// For "the pixel is like the one to its left".
    pub(super) logit: i32,
    pub(super) chance: u32,
}

impl Gate {
    pub(super) fn new() -> Self {
        Self { logits: bytemuck::zeroed_box() }
    }

    /// `near` and `taps` have a bit for each neighbour that is like the pixel to the left.
    #[inline(always)]
    pub(super) fn predict(&self, left: u8, near: u32, halftone: Option<(u32, usize)>) -> Prediction {
        let contexts = match halftone {
            None => [near & NEAREST_6, near & NEAREST_14, near & NEAREST_24],
            // Six taps; four taps, the phase and six neighbours; eight taps and six neighbours.
            Some((taps, phase)) => [
                taps & 63,
                (near & NEAREST_6) << 8 ^ (taps & 15) << 28 ^ phase as u32,
                taps << 20 ^ near & NEAREST_6,
            ],
        };
        let (mut entries, mut sum) = ([0; 3], 0);
        unroll!(table in [0, 1, 2] {
            let salted = u64::from(contexts[table]) << 3 | (table as u64) << 1 | u64::from(left);
            entries[table] = (salted.wrapping_mul(GOLDEN_RATIO) >> (64 - TABLE_BITS)) as u16;
            sum += i32::from(self.logits[usize::from(entries[table])]);
        });
        Prediction { entries, logit: sum >> FINER_BITS, chance: squash(sum >> FINER_BITS) }
    }

    #[inline(always)]
    pub(super) fn learn(&mut self, prediction: &Prediction, answer: bool) {
        // In 65536ths.
        let error = (i32::from(answer) * CERTAIN as i32 - prediction.chance as i32) >> 8;
        unroll!(table in [0, 1, 2] {
            let logit = &mut self.logits[usize::from(prediction.entries[table])];
            *logit = logit.saturating_add(((error * RATES[table] + (1 << 15)) >> 16) as i16);
        });
    }
}
