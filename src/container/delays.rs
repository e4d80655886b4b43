//! The frame table: each frame's delay, at the start of an animation's stream.

use crate::entropy::{Coder, Decoder, Estimate};
use crate::{Delay, Error, Result};

/// A number of ticks, and the ticks in a second.
pub(crate) type Ticks = [u32; 2];

/// Stands before the first frame.
const USUAL: Ticks = [10, 100];
/// The estimates for a value: one for "as before", 32 for its length in bits, and a tree for its first bits.
const LENGTHS: usize = 1;
const TREE: usize = LENGTHS + 32;
const LAST_NODE: u32 = 255;

pub(crate) fn read(decoder: &mut Decoder, frames: u32) -> Result<Vec<Ticks>> {
    let mut delays = bytemuck::zeroed_vec(frames as usize);
    code(decoder, &mut delays);
    if delays.iter().any(|&[_, per_second]| per_second == 0) { Err(Error::corrupt()) } else { Ok(delays) }
}

/// Keeps to one length of tick for as long as it is exact and an APNG can hold the count. Else tries GIF's and WebP's.
#[cfg(feature = "formats")]
pub(crate) fn write(encoder: &mut crate::entropy::Encoder, delays: &[Delay]) {
    let mut last = USUAL[1];
    let mut in_ticks = |delay: &Delay| {
        let (numerator, denominator) = (delay.numerator(), delay.denominator());
        let exactly = |per_second: u32| {
            let ticks = numerator.checked_mul(per_second / denominator).filter(|&ticks| ticks <= 0xffff)?;
            per_second.is_multiple_of(denominator).then_some([ticks, per_second])
        };
        let ticks = [last, 100, 1000].into_iter().find_map(exactly).unwrap_or([numerator, denominator]);
        last = ticks[1];
        ticks
    };
    code(encoder, &mut delays.iter().map(&mut in_ticks).collect::<Vec<_>>());
}

pub(crate) fn to_delay([ticks, per_second]: Ticks) -> Delay {
    Delay::new(ticks, per_second).unwrap_or(Delay::ZERO)
}

/// Each number is as in the frame before, or else in an adaptive Elias gamma code, which soon learns the usual few.
fn code(coder: &mut impl Coder, delays: &mut [Ticks]) {
    let mut estimates = [[Estimate::default(); TREE + LAST_NODE as usize + 1]; 2];
    let mut last = USUAL;
    for (position, value) in delays.as_flattened_mut().iter_mut().enumerate() {
        let (wanted, last) = (*value, &mut last[position % 2]);
        let mut ask =
            |question: usize, answer| super::ask(coder, &mut estimates[position % 2][question], answer);
        if !ask(0, wanted == *last) {
            let mut length = 0;
            while length < 32 && ask(LENGTHS + length, wanted >> length != 0) {
                length += 1;
            }
            *last = u32::from(length > 0);
            for bit in (1..length).rev() {
                let node = ((1 << (length - 1)) + *last).min(LAST_NODE);
                *last = *last * 2 + u32::from(ask(TREE + node as usize, wanted >> (bit - 1) & 1 == 1));
            }
        }
        *value = *last;
    }
}
