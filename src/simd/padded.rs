//! Bytes that can be read at any place without a branch.
//!
//! Safety: there are always at least `LANES` bytes, and `last` is that many before their end.
#![allow(unsafe_code)]

use super::LANES;

/// A read that would pass the end gets the last `LANES` bytes instead.
pub(crate) struct Padded<'a> {
    bytes: &'a mut [u8],
    last: usize,
}

impl<'a> Padded<'a> {
    #[inline(always)]
    pub(crate) fn new(bytes: &'a mut [u8]) -> Self {
        Self { last: bytes.len().checked_sub(LANES).expect("it holds a whole vector"), bytes }
    }

    #[inline(always)]
    pub(crate) fn all(&self) -> &[u8] {
        self.bytes
    }

    #[inline(always)]
    pub(crate) fn all_mut(&mut self) -> &mut [u8] {
        self.bytes
    }

    #[inline(always)]
    pub(crate) fn at(&self, start: usize) -> &[u8; LANES] {
        unsafe { &*self.bytes.as_ptr().add(start.min(self.last)).cast() }
    }

    #[inline(always)]
    pub(crate) fn at_mut(&mut self, start: usize) -> &mut [u8; LANES] {
        unsafe { &mut *self.bytes.as_mut_ptr().add(start.min(self.last)).cast() }
    }
}
