//! Numbers and byte strings in a header.

use crate::{Error, ErrorKind, Result};

pub(super) fn truncated() -> Error {
    Error::new(ErrorKind::Truncated, "this .ixl file is cut short; copy or download it again")
}

pub(super) struct Reader<'a>(pub(super) &'a [u8]);

impl<'a> Reader<'a> {
    pub(super) fn take(&mut self, length: usize) -> Result<&'a [u8]> {
        self.0.split_off(..length).ok_or_else(Error::corrupt)
    }

    pub(super) fn array<const N: usize>(&mut self) -> Result<[u8; N]> {
        self.take(N)?.try_into().map_err(|_| Error::corrupt())
    }

    pub(super) fn byte(&mut self) -> Result<u8> {
        Ok(self.take(1)?[0])
    }

    pub(super) fn number(&mut self) -> Result<u32> {
        self.number_or(Error::corrupt)
    }

    /// Seven bits a byte, lowest first; the top bit says that more follow.
    pub(super) fn number_or(&mut self, fault: fn() -> Error) -> Result<u32> {
        let (mut number, mut shift) = (0, 0);
        loop {
            // The fifth byte has four bits to give.
            let &byte =
                self.0.split_off_first().filter(|&&byte| shift < 28 || byte < 16).ok_or_else(fault)?;
            number |= u32::from(byte & 127) << shift;
            if byte < 128 {
                return Ok(number);
            }
            shift += 7;
        }
    }

    /// A length, then that many bytes.
    pub(super) fn section(&mut self) -> Result<&'a [u8]> {
        let length = self.number()?;
        self.take(length as usize)
    }
}

pub(super) fn put_number(bytes: &mut Vec<u8>, mut number: u32) {
    while number >= 128 {
        bytes.push(number as u8 | 128);
        number >>= 7;
    }
    bytes.push(number as u8);
}

pub(super) fn put_section(bytes: &mut Vec<u8>, section: &[u8]) {
    put_number(bytes, section.len() as u32);
    bytes.extend_from_slice(section);
}

/// Fields led by a mask of those present; nothing at all if none is.
pub(super) fn behind_mask(mask: u32, fields: Vec<u8>) -> Vec<u8> {
    let mut bytes = Vec::new();
    if mask != 0 {
        put_number(&mut bytes, mask);
        bytes.extend(fields);
    }
    bytes
}
