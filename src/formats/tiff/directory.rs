//! A TIFF's directories of tagged fields, one to a page. Classic and BigTIFF, in either byte order.

use std::ops::Range;

use super::tags::{ORIENTATION, SUBFILE_TYPE, WIDTH};
use crate::Result;
use crate::formats::Format::Tiff;

/// Real directories have a few dozen. The bound keeps a search through many pages quick.
const MOST_ENTRIES: u64 = 4096;

#[derive(Clone, Copy)]
pub(super) struct Directory<'a> {
    file: &'a [u8],
    pub(super) is_big_endian: bool,
    /// Bytes in an offset or count: 4, or 8 in BigTIFF.
    word: usize,
    entries: &'a [u8],
    pub(super) offset: u64,
    /// The offset of the next, or 0 after the last. None if the file ends before it.
    pub(super) link: Option<u64>,
}

/// A field's values. A fraction counts as two.
#[derive(Clone, Copy)]
pub(super) struct Field<'a> {
    pub(super) bytes: &'a [u8],
    value_bytes: usize,
    is_big_endian: bool,
}

impl Field<'_> {
    pub(super) fn len(&self) -> usize {
        self.bytes.len() / self.value_bytes
    }

    pub(super) fn get(&self, position: usize) -> Option<u64> {
        self.bytes.chunks_exact(self.value_bytes).nth(position).map(|bytes| number(bytes, self.is_big_endian))
    }

    pub(super) fn values(&self) -> impl Iterator<Item = u64> {
        self.bytes.chunks_exact(self.value_bytes).map(|bytes| number(bytes, self.is_big_endian))
    }
}

fn number(bytes: &[u8], is_big_endian: bool) -> u64 {
    let append = |number: u64, &byte: &u8| number << 8 | u64::from(byte);
    if is_big_endian { bytes.iter().fold(0, append) } else { bytes.iter().rev().fold(0, append) }
}

impl<'a> Directory<'a> {
    pub(super) fn first(file: &'a [u8]) -> Result<Self> {
        let header = Self::header(file)?;
        header.at(header.link.filter(|&link| link != 0).ok_or_else(|| Tiff.damaged("it holds no image"))?)
    }

    /// An empty directory that links to the first.
    pub(super) fn header(file: &'a [u8]) -> Result<Self> {
        let (is_big_endian, word) = match file {
            [b'I', b'I', 42, 0, ..] => (false, 4),
            [b'M', b'M', 0, 42, ..] => (true, 4),
            [b'I', b'I', 43, 0, ..] => (false, 8),
            [b'M', b'M', 0, 43, ..] => (true, 8),
            _ => return Err(Tiff.damaged("its signature is wrong")),
        };
        let mut header = Self { file, is_big_endian, word, entries: &[], offset: 0, link: None };
        header.link = Some(header.number_at(word as u64, word)?);
        Ok(header)
    }

    fn count_bytes(&self) -> usize {
        if self.word == 4 { 2 } else { 8 }
    }

    /// Another directory of the same file.
    pub(super) fn at(&self, offset: u64) -> Result<Self> {
        let count_bytes = self.count_bytes();
        let count = self.number_at(offset, count_bytes)?;
        if count > MOST_ENTRIES {
            return Err(Tiff.damaged("a page has too many fields"));
        }
        let length = count * self.entry_bytes() as u64;
        let start = offset + count_bytes as u64;
        let entries = self.slice(start, length)?;
        Ok(Self { entries, offset, link: self.number_at(start + length, self.word).ok(), ..*self })
    }

    /// Whether what lies there starts with one of the fields that an image's directory can start with.
    pub(super) fn has_start_of_directory(&self, offset: u64) -> bool {
        let tag = self.number_at(offset.saturating_add(self.count_bytes() as u64), 2);
        tag.is_ok_and(|tag| (SUBFILE_TYPE..=WIDTH).contains(&(tag as u16)))
    }

    /// The place of the directory itself.
    pub(super) fn table(&self) -> Range<u64> {
        self.offset..self.offset + (self.count_bytes() + self.entries.len() + self.word) as u64
    }

    /// That, and the places of the values that are too long for it.
    pub(super) fn parts(&self) -> impl Iterator<Item = Range<u64>> {
        let values = self.entries.chunks_exact(self.entry_bytes()).filter_map(|entry| {
            let (length, start) =
                (self.value_length(entry), number(&entry[4 + self.word..], self.is_big_endian));
            (length > self.word as u64).then(|| start..start.saturating_add(length))
        });
        values.chain([self.table()])
    }

    fn value_length(&self, entry: &[u8]) -> u64 {
        let read = |bytes| number(bytes, self.is_big_endian);
        read(&entry[4..][..self.word]).saturating_mul(match read(&entry[2..4]) {
            1 | 2 | 6 | 7 => 1,
            3 | 8 => 2,
            4 | 9 | 11 | 13 => 4,
            5 | 10 | 12 | 16..=18 => 8,
            _ => 0,
        })
    }

    /// Part of the whole file.
    pub(super) fn slice(&self, offset: u64, length: u64) -> Result<&'a [u8]> {
        let end = offset.checked_add(length).filter(|&end| end <= self.file.len() as u64);
        end.map(|end| &self.file[offset as usize..end as usize]).ok_or_else(|| Tiff.truncated())
    }

    /// As much of a part as the file has.
    pub(super) fn slice_or_less(&self, offset: u64, length: u64) -> Result<&'a [u8]> {
        self.slice(offset, length.min((self.file.len() as u64).saturating_sub(offset)))
    }

    pub(super) fn file_bytes(&self) -> u64 {
        self.file.len() as u64
    }

    fn number_at(&self, offset: u64, length: usize) -> Result<u64> {
        Ok(number(self.slice(offset, length as u64)?, self.is_big_endian))
    }

    fn entry_bytes(&self) -> usize {
        4 + 2 * self.word
    }

    pub(super) fn tags(&self) -> impl Iterator<Item = u16> {
        self.entries
            .chunks_exact(self.entry_bytes())
            .map(|entry| number(&entry[..2], self.is_big_endian) as u16)
    }

    pub(super) fn field(&self, tag: u16) -> Result<Option<Field<'a>>> {
        let Some(position) = self.tags().position(|found| found == tag) else { return Ok(None) };
        let entry = &self.entries[position * self.entry_bytes()..][..self.entry_bytes()];
        let read = |bytes| number(bytes, self.is_big_endian);
        let value_bytes = match read(&entry[2..4]) {
            1 | 2 | 6 | 7 => 1,
            3 | 8 => 2,
            4 | 5 | 9 | 10 | 13 => 4,
            16..=18 => 8,
            _ => return Ok(None),
        };
        let (length, inline) = (self.value_length(entry), &entry[4 + self.word..]);
        let bytes = if length <= self.word as u64 {
            &inline[..length as usize]
        } else {
            self.slice(read(inline), length)?
        };
        Ok(Some(Field { bytes, value_bytes, is_big_endian: self.is_big_endian }))
    }

    /// A field's first value.
    pub(super) fn number(&self, tag: u16) -> Result<Option<u32>> {
        let value = self.field(tag)?.and_then(|field| field.get(0));
        Ok(value.map(|value| u32::try_from(value).unwrap_or(u32::MAX)))
    }

    pub(super) fn orientation(&self) -> Option<u8> {
        self.number(ORIENTATION).ok()?.filter(|value| (1..=8).contains(value)).map(|value| value as u8)
    }
}
