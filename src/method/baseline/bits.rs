//! Plain bits and the integer codes made of them. At even odds the range coder passes bits through unchanged.

use crate::entropy::{CERTAIN, Coder};
use crate::{Error, Result};

#[inline(always)]
pub(super) fn bit(coder: &mut impl Coder, bit: bool) -> bool {
    // The coder puts "yes" in the lower half of the range.
    !coder.bit(!bit, CERTAIN / 2)
}

/// The low `length` bits of `value`, most significant first. `length` is at most 31.
#[inline]
pub(super) fn bits(coder: &mut impl Coder, value: u32, length: u32) -> u32 {
    coder.uniform(value & ((1 << length) - 1), 1 << length)
}

/// Bits needed to tell `count` values apart.
pub(super) fn bits_for(count: u32) -> u32 {
    count.next_power_of_two().ilog2()
}

/// `value` ones, then a zero.
fn unary(coder: &mut impl Coder, value: u32, most: u32) -> Result<u32> {
    (0..=most).find(|&ones| !bit(coder, ones < value)).ok_or_else(Error::corrupt)
}

/// A code for whole numbers that favours the small ones.
#[derive(Clone, Copy, Debug)]
pub(super) enum IntegerCode {
    /// Golomb's code with this divisor. With a power of two, it is Rice's.
    Golomb(u32),
    /// The exponential Golomb code of this order.
    Exponential(u32),
}

impl IntegerCode {
    /// Codes a value up to `most`, which is below 2^30. Only damaged data decodes to more.
    pub(super) fn code(self, coder: &mut impl Coder, value: u32, most: u32) -> Result<u32> {
        let value = match self {
            Self::Golomb(divisor) => {
                let quotient = unary(coder, value / divisor, most / divisor)?;
                quotient * divisor + truncated_binary(coder, value % divisor, divisor)
            }
            Self::Exponential(order) => {
                let group_of = |value: u32| ((value >> order) + 1).ilog2();
                let group = unary(coder, group_of(value), group_of(most))?;
                let first = ((1 << group) - 1) << order;
                first + bits(coder, value.wrapping_sub(first), group + order)
            }
        };
        if value <= most { Ok(value) } else { Err(Error::corrupt()) }
    }

    /// The length of a value's code word.
    pub(super) fn length(self, value: u32) -> u32 {
        match self {
            Self::Golomb(divisor) => {
                let is_short = value % divisor < divisor.next_power_of_two() - divisor;
                value / divisor + 1 + bits_for(divisor) - u32::from(is_short)
            }
            Self::Exponential(order) => 2 * ((value >> order) + 1).ilog2() + 1 + order,
        }
    }
}

/// One of `count` values, the first few of which take a bit less than the others.
fn truncated_binary(coder: &mut impl Coder, value: u32, count: u32) -> u32 {
    let Some(short_length) = bits_for(count).checked_sub(1) else { return 0 };
    let short_values = count.next_power_of_two() - count;
    let long_word = value + short_values;
    let head = bits(coder, if value < short_values { value } else { long_word >> 1 }, short_length);
    if head < short_values {
        head
    } else {
        2 * head + u32::from(bit(coder, long_word & 1 == 1)) - short_values
    }
}
