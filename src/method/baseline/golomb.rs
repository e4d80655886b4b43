//! Golomb, Rice and exponential Golomb codes of the differences between neighbouring pixels.

use super::SIDE_INFORMATION;
use super::bits::{IntegerCode, bits};
use crate::entropy::Coder;
use crate::method::PALETTE_ORDER;
use crate::method::{Codec, Declaration, MethodOption, Model, Stripe};
use crate::{Error, Result};

const MAX_DIVISOR: u32 = 256;
const MAX_MAPPED: u32 = 510;

const CODE: MethodOption =
    MethodOption::choice("code", "The family of codes", &["golomb", "rice", "exponential"], 0);
const DIVISOR: MethodOption = MethodOption::number(
    "divisor",
    "Golomb's m, or 0 for the best; rice and exponential round it down to a power of two, 2^k",
    [0, MAX_DIVISOR],
    0,
);
/// Differences are small only if like colours have like numbers, so the default order is by luminance.
pub(in crate::method) const METHOD: Declaration = Declaration::classic(
    10,
    "golomb",
    &[Codec::of::<Golomb>(&[MethodOption { default: 2, ..PALETTE_ORDER }, CODE, DIVISOR])],
);

/// Interleaves the signs: 0, −1, 1, −2, 2… become 0, 1, 2, 3, 4…
pub(super) fn map_difference(difference: i32) -> u32 {
    2 * difference.unsigned_abs() - u32::from(difference < 0)
}

fn unmap_difference(mapped: u32) -> i32 {
    let size = mapped.div_ceil(2) as i32;
    if mapped % 2 == 1 { -size } else { size }
}

/// The pixel to the west, or for the first of a row the one above.
fn prediction(symbols: &[u8], position: usize, width: usize) -> i32 {
    let distance = if position.is_multiple_of(width) { width } else { 1 };
    position.checked_sub(distance).map_or(0, |neighbour| symbols[neighbour].into())
}

fn mapped_difference(symbols: &[u8], position: usize, width: usize) -> u32 {
    map_difference(i32::from(symbols[position]) - prediction(symbols, position, width))
}

fn integer_code(family: &str, divisor: u32) -> IntegerCode {
    match family {
        "golomb" => IntegerCode::Golomb(divisor),
        "rice" => IntegerCode::Golomb(1 << divisor.ilog2()),
        _ => IntegerCode::Exponential(divisor.ilog2()),
    }
}

fn best_divisor(symbols: &[u8], width: usize, family: &str) -> u32 {
    let mut counts = [0u64; MAX_MAPPED as usize + 1];
    (0..symbols.len()).for_each(|position| counts[mapped_difference(symbols, position, width) as usize] += 1);
    let used: Vec<(u32, u64)> = (0..).zip(counts).filter(|&(_, count)| count > 0).collect();
    let total_length = |&divisor: &u32| -> u64 {
        let code = integer_code(family, divisor);
        used.iter().map(|&(mapped, count)| count * u64::from(code.length(mapped))).sum()
    };
    (1..=MAX_DIVISOR).min_by_key(total_length).unwrap_or(1)
}

struct Golomb;

impl Model for Golomb {
    fn code<C: Coder>(coder: &mut C, symbols: &mut [u8], stripe: &Stripe) -> Result<()> {
        let (family, mut divisor) = (stripe.settings.choice(CODE.name), stripe.settings.number(DIVISOR.name));
        if divisor == 0 {
            let best = if C::DECODES { 1 } else { best_divisor(symbols, stripe.width, family) };
            coder.begin_pixel(SIDE_INFORMATION);
            divisor = bits(coder, best - 1, MAX_DIVISOR.ilog2()) + 1;
        }
        let code = integer_code(family, divisor);
        for position in 0..symbols.len() {
            stripe.report_pixel(position)?;
            coder.begin_pixel(position);
            let predicted = prediction(symbols, position, stripe.width);
            let mapped =
                code.code(coder, map_difference(i32::from(symbols[position]) - predicted), MAX_MAPPED)?;
            symbols[position] =
                u8::try_from(predicted + unmap_difference(mapped)).map_err(|_| Error::corrupt())?;
        }
        Ok(())
    }
}
