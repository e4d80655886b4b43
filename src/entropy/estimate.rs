//! A running estimate of one probability.

use super::CERTAIN;

const COUNT_BITS: u32 = 10;
const COUNT_MASK: u32 = (1 << COUNT_BITS) - 1;

/// The chance of yes in the top 22 bits, as a signed distance from a half, and how many answers it
/// has seen in the rest. All zeros is therefore "no idea".
#[derive(Clone, Copy, Default, bytemuck::Zeroable)]
pub(crate) struct Estimate(i32);

impl Estimate {
    #[inline(always)]
    pub(crate) fn chance(self) -> u32 {
        (((self.0 >> COUNT_BITS) << 2) + (CERTAIN / 2) as i32 + 2) as u32
    }

    #[inline(always)]
    pub(crate) fn count(self) -> u32 {
        self.0 as u32 & COUNT_MASK
    }

    /// The chance of the less likely answer.
    #[inline(always)]
    pub(crate) fn doubt(self) -> u32 {
        self.chance().min(CERTAIN - self.chance())
    }

    /// Keeps the plain average of up to `memory` answers, and then forgets at that pace.
    #[inline(always)]
    pub(crate) fn learn_within(&mut self, answer: bool, memory: i32) {
        let (count, level) = (self.count() as i32, self.0 >> COUNT_BITS);
        let gap = (i32::from(answer) << 22) - (1 << 21) - i32::from(answer) - level;
        self.0 = (level + gap * 2 / (2 * count + 3)) << COUNT_BITS | (count + 1).min(memory);
    }

    /// Keeps the plain average at first, then forgets slowly.
    #[inline(always)]
    pub(crate) fn learn(&mut self, answer: bool) {
        let (count, level) = (self.count() as i32, self.0 >> COUNT_BITS);
        let gap = if answer { (1 << 21) - 1 } else { -(1 << 21) } - level;
        self.0 = if count == COUNT_MASK as i32 {
            // Rounding towards the answer lets a long run come as close to certain as the bits allow.
            self.0 + (((gap + if answer { COUNT_MASK as i32 } else { 0 }) >> COUNT_BITS) << COUNT_BITS)
        } else {
            (level + gap * 2 / (2 * count + 3)) << COUNT_BITS | (count + 1)
        };
    }
}
