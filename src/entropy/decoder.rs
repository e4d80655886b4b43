//! The range decoder. Any bytes decode to something; the container's checksums catch damage.

use super::{Coder, MIN_RANGE, PROBABILITY_BITS, RANGE_BITS};

pub(crate) struct Decoder<'a> {
    /// Distance from the start of the range to the coded number.
    offset: u64,
    range: u64,
    /// The range's share for a weight of 1, kept from `peek` for `interval`.
    unit: u64,
    bytes: std::slice::Iter<'a, u8>,
}

impl<'a> Decoder<'a> {
    #[inline(never)]
    pub(crate) fn new(bytes: &'a [u8]) -> Self {
        let mut decoder = Self { offset: 0, range: 1, unit: 0, bytes: bytes.iter() };
        for _ in 0..RANGE_BITS / 8 {
            decoder.read_byte();
        }
        decoder
    }

    /// The number of bytes that it has not read. It reads seven ahead of what it has decoded.
    pub(crate) fn unread(&self) -> usize {
        self.bytes.len()
    }

    /// The same state, reading on from `bytes`. So a stream can be put down between frames.
    pub(crate) fn over<'b>(&self, bytes: &'b [u8]) -> Decoder<'b> {
        Decoder { offset: self.offset, range: self.range, unit: self.unit, bytes: bytes.iter() }
    }

    #[inline(always)]
    fn read_byte(&mut self) {
        self.offset = self.offset << 8 | u64::from(self.bytes.next().copied().unwrap_or(0));
        self.range <<= 8;
    }

    #[cold]
    fn widen(&mut self, range: u64) -> u64 {
        self.range = range;
        while self.range < MIN_RANGE {
            self.read_byte();
        }
        self.range
    }

    #[inline(always)]
    fn narrow(&mut self, offset: u64, range: u64) {
        self.offset = self.offset.wrapping_sub(offset);
        // Assigned last, so that a loop of calls can keep the range in a register.
        self.range = if range < MIN_RANGE { self.widen(range) } else { range };
    }
}

impl Coder for Decoder<'_> {
    const DECODES: bool = true;

    #[inline(always)]
    fn bit(&mut self, _: bool, chance_of_one: u32) -> bool {
        let split = (self.range >> PROBABILITY_BITS) * u64::from(chance_of_one);
        let bit = self.offset < split;
        let (offset, range) = if bit { (0, split) } else { (split, self.range - split) };
        self.narrow(offset, range);
        bit
    }

    #[inline(always)]
    fn skip_ones(&mut self, most: usize, chance_of_one: u32) -> usize {
        let (floor, mut ones) = (self.offset.max(MIN_RANGE - 1), 0);
        while ones < most {
            let split = (self.range >> PROBABILITY_BITS) * u64::from(chance_of_one);
            if split <= floor {
                break;
            }
            (self.range, ones) = (split, ones + 1);
        }
        ones
    }

    #[inline]
    fn peek(&mut self, total: u32) -> Option<u32> {
        self.unit = self.range / u64::from(total);
        Some((self.offset / self.unit).min(u64::from(total - 1)) as u32)
    }

    #[inline]
    fn interval(&mut self, start: u32, weight: u32, _total: u32) {
        self.narrow(self.unit * u64::from(start), self.unit * u64::from(weight));
    }
}
