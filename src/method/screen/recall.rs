//! The quickest memory: the one symbol that last followed each context.

use bytemuck::Zeroable;

use super::canvas::Colour;
use super::contexts::SCRAMBLE;

const MAX_BITS: u32 = 16;

#[derive(Clone, Copy, Zeroable)]
pub(super) struct Recall {
    /// One less than the entries in use.
    mask: u32,
    /// Each has a check of its context, but for the lowest bit, which says that the symbol has come twice running.
    values: [[u8; 2]; 1 << MAX_BITS],
    colours: [[u32; 2]; 1 << (MAX_BITS - 1)],
}

/// A hashed context.
#[derive(Clone, Copy, Zeroable)]
pub(super) struct Key(u32);

impl Key {
    #[inline(always)]
    pub(super) fn of(first: u32, second: u32) -> Self {
        Self((first.wrapping_mul(SCRAMBLE[1]) ^ second).wrapping_mul(SCRAMBLE[0]) >> 8 | 1)
    }
}

impl Recall {
    pub(super) fn start(&mut self, entries: usize) {
        self.mask = entries as u32 - 1;
    }

    #[inline(always)]
    fn place(&self, Key(key): Key) -> usize {
        (key >> 8 & self.mask) as usize % (1 << MAX_BITS)
    }

    /// The value, and how often it has come running: 0 if the context is new, 1, or 2 for more.
    #[inline(always)]
    pub(super) fn value(&self, key: Key) -> (u8, u32) {
        let [value, check] = self.values[self.place(key)];
        (value, 2u32.saturating_sub((check ^ key.0 as u8).into()))
    }

    #[inline(always)]
    pub(super) fn learn_value(&mut self, key: Key, value: u8) {
        let entry = &mut self.values[self.place(key)];
        *entry = [value, key.0 as u8 ^ u8::from(entry[0] != value)];
    }

    #[inline(always)]
    pub(super) fn colour(&self, key: Key) -> (Colour, u32) {
        let [colour, check] = self.colours[self.place(key) / 2];
        (colour, 2u32.saturating_sub(check ^ key.0))
    }

    #[inline(always)]
    pub(super) fn learn_colour(&mut self, key: Key, colour: Colour) {
        let entry = &mut self.colours[self.place(key) / 2];
        *entry = [colour, key.0 ^ u32::from(entry[0] != colour)];
    }
}
