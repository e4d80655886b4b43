//! Chunks: a length, a type, data and a checksum.

use std::ops::Range;

pub(super) const SIGNATURE: &[u8] = b"\x89PNG\r\n\x1a\n";
/// The bytes of a chunk beside its data.
pub(super) const FRAMING_BYTES: usize = 12;

pub(super) struct Chunk<'a> {
    pub(super) kind: &'a [u8; 4],
    pub(super) data: &'a [u8],
    /// Where the whole chunk lies in the file.
    pub(super) place: Range<usize>,
    checksum: u32,
}

impl Chunk<'_> {
    pub(super) fn is_intact(&self) -> bool {
        cfg!(fuzzing) || checksum(self.kind, self.data) == self.checksum
    }

    /// The type, fit to be shown.
    pub(super) fn name(&self) -> String {
        self.kind.iter().map(|&byte| if byte.is_ascii_alphabetic() { byte.into() } else { '?' }).collect()
    }
}

fn checksum(kind: &[u8; 4], data: &[u8]) -> u32 {
    let mut crc = flate2::Crc::new();
    crc.update(kind);
    crc.update(data);
    crc.sum()
}

/// The whole chunks from `start` on.
pub(super) fn chunks(file: &[u8], mut start: usize) -> impl Iterator<Item = Chunk<'_>> + Clone {
    std::iter::from_fn(move || {
        let (length, rest) = file[start..].split_first_chunk()?;
        let (kind, rest) = rest.split_first_chunk()?;
        let (data, rest) = rest.split_at_checked(u32::from_be_bytes(*length) as usize)?;
        let (checksum, place) =
            (u32::from_be_bytes(*rest.first_chunk()?), start..start + FRAMING_BYTES + data.len());
        start = place.end;
        Some(Chunk { kind, data, place, checksum })
    })
}

pub(super) fn push_chunk(file: &mut Vec<u8>, kind: &[u8; 4], data: &[u8]) {
    for part in [&(data.len() as u32).to_be_bytes(), kind, data, &checksum(kind, data).to_be_bytes()] {
        file.extend_from_slice(part);
    }
}

/// The big-endian number at a byte offset.
pub(super) fn number(data: &[u8], at: usize) -> u32 {
    u32::from_be_bytes(std::array::from_fn(|byte| data[at + byte]))
}

pub(super) fn big_endian(numbers: &[u32]) -> Vec<u8> {
    numbers.iter().flat_map(|number| number.to_be_bytes()).collect()
}
