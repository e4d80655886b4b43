//! A quick first opinion: three tables of logits, added up and nudged towards each answer.

use super::super::logistic::squash;
use crate::entropy::CERTAIN;

const TABLE_BITS: u32 = 16;
/// Bits of the window's four rows of eight: row 0 is x−8..x−1, the others x−3..x+4.
const NEAREST_6: u32 = 0x00_08_1c_c0;
const NEAREST_14: u32 = 0x08_3e_3e_e0;
const NEAREST_24: u32 = 0x3e_7f_7f_f8;
/// Logits are kept eight times finer than elsewhere, so that small errors still move them.
const FINER_BITS: u32 = 3;

/// A larger context is seen less often, and must learn more each time.
const RATES: [i32; 3] = [120, 260, 360];

pub(super) struct Glance {
    logits: Vec<i16>,
}

pub(super) struct Opinion {
    entries: [usize; 3],
    /// For "the pixel is like the one to its left".
    pub(super) logit: i32,
    pub(super) chance: u32,
}

impl Glance {
    pub(super) fn new() -> Self {
        Self { logits: vec![0; 1 << TABLE_BITS] }
    }

    /// `near` and `guides` have a bit for each neighbour that is like the pixel to the left.
    #[inline(always)]
    pub(super) fn look(&self, left: u8, near: u32, screen: Option<(u32, usize)>) -> Opinion {
        let contexts = match screen {
            None => [near & NEAREST_6, near & NEAREST_14, near & NEAREST_24],
            Some((guides, phase)) => [
                guides & 63,
                (near & NEAREST_6) << 8 ^ (guides & 15) << 28 ^ phase as u32,
                guides << 20 ^ near & NEAREST_6,
            ],
        };
        let (mut entries, mut sum) = ([0; 3], 0);
        for (table, (entry, context)) in entries.iter_mut().zip(contexts).enumerate() {
            let salted = u64::from(context) << 3 | (table as u64) << 1 | u64::from(left);
            *entry = (salted.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (64 - TABLE_BITS)) as usize;
            sum += i32::from(self.logits[*entry]);
        }
        Opinion { entries, logit: sum >> FINER_BITS, chance: squash(sum >> FINER_BITS) }
    }

    #[inline(always)]
    pub(super) fn learn(&mut self, opinion: &Opinion, answer: bool) {
        let error = (i32::from(answer) * CERTAIN as i32 - opinion.chance as i32) >> 8;
        for (entry, rate) in opinion.entries.into_iter().zip(RATES) {
            self.logits[entry] = self.logits[entry].saturating_add(((error * rate + (1 << 15)) >> 16) as i16);
        }
    }
}
