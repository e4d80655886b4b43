//! The range encoder.

use super::{CERTAIN, Coder, MIN_RANGE, PROBABILITY_BITS, RANGE_BITS};
use crate::Result;
use crate::image::out_of_memory;

pub(crate) struct Encoder {
    /// Start of the range. Bits above `RANGE_BITS` are a carry not yet added to `bytes`.
    low: u64,
    range: u64,
    bytes: Vec<u8>,
    /// Set once a byte found no room. Models do not check each call, so `finish` reports it.
    is_out_of_memory: bool,
}

impl Encoder {
    pub(crate) fn new() -> Self {
        Self { low: 0, range: 1 << RANGE_BITS, bytes: Vec::new(), is_out_of_memory: false }
    }

    /// Ends the stream with the fewest bytes, given that the decoder reads zeros past the end.
    pub(crate) fn finish(mut self) -> Result<Vec<u8>> {
        let no_more_bytes = self.low.next_multiple_of(1 << RANGE_BITS);
        let fits = no_more_bytes < self.low + self.range;
        self.low = if fits { no_more_bytes } else { self.low.next_multiple_of(MIN_RANGE) };
        self.emit_byte();
        if self.bytes.last() == Some(&0) {
            self.bytes.pop();
        }
        if self.is_out_of_memory { Err(out_of_memory(2 * self.bytes.len())) } else { Ok(self.bytes) }
    }

    fn emit_byte(&mut self) {
        if self.low >> RANGE_BITS != 0 {
            for byte in self.bytes.iter_mut().rev() {
                *byte = byte.wrapping_add(1);
                if *byte != 0 {
                    break;
                }
            }
        }
        self.is_out_of_memory = self.is_out_of_memory || self.bytes.try_reserve(1).is_err();
        if !self.is_out_of_memory {
            self.bytes.push((self.low / MIN_RANGE) as u8);
        }
        self.low = (self.low % MIN_RANGE) << 8;
    }

    #[cold]
    fn widen(&mut self, range: u64) -> u64 {
        self.range = range;
        while self.range < MIN_RANGE {
            self.emit_byte();
            self.range <<= 8;
        }
        self.range
    }

    #[inline(always)]
    fn narrow(&mut self, offset: u64, range: u64) {
        self.low += offset;
        // Assigned last, so that a loop of calls can keep the range in a register.
        self.range = if range < MIN_RANGE { self.widen(range) } else { range };
    }
}

impl Coder for Encoder {
    const DECODES: bool = false;

    #[inline(always)]
    fn bit(&mut self, bit: bool, chance_of_one: u32) -> bool {
        debug_assert!((1..CERTAIN).contains(&chance_of_one));
        let split = (self.range >> PROBABILITY_BITS) * u64::from(chance_of_one);
        let (offset, range) = if bit { (0, split) } else { (split, self.range - split) };
        self.narrow(offset, range);
        bit
    }

    fn start_over_if_past(&mut self, bits: u64) -> bool {
        let is_past = self.bytes.len() as u64 > bits / 8;
        if is_past {
            *self = Self::new();
        }
        is_past
    }

    #[inline]
    fn interval(&mut self, start: u32, weight: u32, total: u32) {
        debug_assert!(weight > 0 && start + weight <= total);
        let unit = self.range / u64::from(total);
        self.narrow(unit * u64::from(start), unit * u64::from(weight));
    }
}
