//! A header, and the numbers in text that it shares with the plain formats' pixels.

use super::Kind;
use crate::Result;
use crate::formats::Format::Pnm;

/// An editor may put it before a file in text.
const BYTE_ORDER_MARK: &[u8] = b"\xef\xbb\xbf";

pub(super) struct Text<'a> {
    pub(super) rest: &'a [u8],
    pub(super) has_comments: bool,
}

impl<'a> Text<'a> {
    pub(super) fn new(file: &'a [u8]) -> Self {
        Self { rest: file.strip_prefix(BYTE_ORDER_MARK).unwrap_or(file), has_comments: false }
    }

    pub(super) fn skip_blanks(&mut self) {
        self.rest = self.rest.trim_ascii_start();
        while self.rest.starts_with(b"#") {
            self.skip_comment();
            self.rest = self.rest.trim_ascii_start();
        }
    }

    fn skip_comment(&mut self) {
        self.has_comments = true;
        self.rest = &self.rest[self.rest.iter().take_while(|byte| !b"\r\n".contains(byte)).count()..];
    }

    /// Bits need no space between them, so a number can be held to one digit.
    pub(super) fn number(&mut self, most_digits: usize) -> Result<u32> {
        self.skip_blanks();
        let length = self.rest.iter().take(most_digits).take_while(|byte| byte.is_ascii_digit()).count();
        if length == 0 {
            return Err(if self.rest.is_empty() {
                Pnm.truncated()
            } else {
                Pnm.damaged("a number is missing")
            });
        }
        let (digits, rest) = self.rest.split_at(length);
        self.rest = rest;
        Ok(digits
            .iter()
            .fold(0u32, |number, digit| number.saturating_mul(10).saturating_add((digit - b'0').into())))
    }
}

pub(in crate::formats) fn is_pnm(file: &[u8]) -> bool {
    let [b'P', b'1'..=b'6', rest @ ..] = Text::new(file).rest else { return false };
    let mut text = Text { rest, has_comments: false };
    text.skip_blanks();
    text.rest.len() < rest.len() && text.rest.first().is_none_or(u8::is_ascii_digit)
}

pub(super) struct Header {
    pub(super) kind: Kind,
    pub(super) is_text: bool,
    pub(super) width: u32,
    pub(super) height: u32,
    pub(super) max: u32,
}

impl Header {
    /// Starts where [`is_pnm`] holds, and stops at the first pixel.
    pub(super) fn read(text: &mut Text) -> Result<Self> {
        let start = text.rest;
        let variant = usize::from(start[1] - b'1');
        let kind = [Kind::Bilevel, Kind::Grey, Kind::Colour][variant % 3];
        text.rest = &start[2..];
        let (width, height) = (text.number(usize::MAX)?, text.number(usize::MAX)?);
        let max = if kind == Kind::Bilevel { 1 } else { text.number(usize::MAX)? };
        if !(1..=65535).contains(&max) {
            return Err(Pnm.damaged("its greatest sample is not from 1 to 65535"));
        }
        let header = Self { kind, is_text: variant < 3, width, height, max };
        if text.rest.starts_with(b"#") {
            text.skip_comment();
        }
        // One blank ends the header, but a program in Windows may have written two for every line end.
        let has_spare_byte = text.rest.len() as u64 >= header.binary_bytes().saturating_add(2);
        let is_from_windows =
            start[2..].starts_with(b"\r\n") && text.rest.starts_with(b"\r\n") && has_spare_byte;
        match text.rest.split_off(..if is_from_windows { 2 } else { 1 }) {
            Some([blank, ..]) if blank.is_ascii_whitespace() => Ok(header),
            Some(_) => Err(Pnm.damaged("its header does not end with a blank")),
            None => Err(Pnm.truncated()),
        }
    }

    /// Bits in a binary sample.
    pub(super) fn depth(&self) -> usize {
        match self.max {
            _ if self.kind == Kind::Bilevel => 1,
            ..256 => 8,
            _ => 16,
        }
    }

    pub(super) fn row_bytes(&self) -> u64 {
        (u64::from(self.width) * (self.kind.channels() * self.depth()) as u64).div_ceil(8)
    }

    pub(super) fn binary_bytes(&self) -> u64 {
        self.row_bytes().saturating_mul(self.height.into())
    }
}
