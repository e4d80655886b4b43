//! The fax codings of ITU-T T.4 and T.6. The `fax` crate has the code tables. The lines are decoded here, because no
//! library both mends a faulty line and tells that it did.

use fax::BitReader;
use fax::maps::{Mode, black, mode, white};

/// An end-of-line code is at least this many zeros, and then a one.
const END_OF_LINE_ZEROS: u64 = 11;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Coding {
    /// Each line alone, filled up to a byte.
    ModifiedHuffman,
    Group3,
    /// Each line starts with a bit that says whether it is coded alone.
    Group3Mixed,
    Group4,
}

#[derive(Clone, Copy)]
struct Bits<'a> {
    data: &'a [u8],
    at: u64,
}

impl BitReader for Bits<'_> {
    type Error = std::convert::Infallible;

    /// Zeros follow the end.
    fn peek(&self, count: u8) -> Option<u16> {
        let byte = |ahead: u64| self.data.get((self.at / 8 + ahead) as usize).copied().unwrap_or(0);
        let window = u32::from_be_bytes([byte(0), byte(1), byte(2), 0]) << (self.at % 8);
        Some((window >> 16 >> (16 - count)) as u16)
    }

    fn consume(&mut self, count: u8) -> Result<(), Self::Error> {
        self.at += u64::from(count);
        Ok(())
    }

    fn bits_to_byte_boundary(&self) -> u8 {
        (self.at.wrapping_neg() % 8) as u8
    }
}

impl Bits<'_> {
    fn next(&mut self) -> Option<bool> {
        let byte = *self.data.get((self.at / 8) as usize)?;
        self.at += 1;
        Some(byte << ((self.at - 1) % 8) >= 0x80)
    }

    /// Passes zeros and the one after them, and says whether that was an end of line.
    fn pass_one(&mut self) -> Option<bool> {
        let start = self.at;
        while !self.next()? {}
        Some(self.at - start > END_OF_LINE_ZEROS)
    }

    fn is_at_end_of_line(mut self) -> bool {
        self.pass_one() == Some(true)
    }

    /// The next end of line, from its first zero.
    fn find_end_of_line(mut self) -> Option<Self> {
        loop {
            let start = self;
            if self.pass_one()? {
                return Some(start);
            }
        }
    }

    fn code<T>(&mut self, decode: impl Fn(&mut Self) -> Option<T>) -> Result<T, Fault> {
        let start = *self;
        match decode(self) {
            Some(code) if self.at <= 8 * self.data.len() as u64 => Ok(code),
            _ if start.is_at_end_of_line() => Err(Fault::Short),
            _ if start.at + END_OF_LINE_ZEROS + 2 > 8 * self.data.len() as u64 => Err(Fault::Cut),
            _ => Err(Fault::BadCode),
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Fault {
    Short,
    Long,
    BadCode,
    Cut,
}

/// A line as the columns where its colour changes, the first to black.
struct Line {
    changes: Vec<u32>,
    column: u32,
    width: u32,
}

impl Line {
    fn is_black(&self) -> bool {
        self.changes.len() % 2 == 1
    }

    fn change_at(&mut self, column: u32) -> Result<(), Fault> {
        if column > self.width {
            return Err(Fault::Long);
        }
        self.column = column;
        if self.changes.pop_if(|last| *last == column).is_none() {
            self.changes.push(column);
        }
        Ok(())
    }

    fn read_run(&mut self, bits: &mut Bits) -> Result<(), Fault> {
        let mut end = self.column;
        loop {
            let part = if self.is_black() { bits.code(black::decode) } else { bits.code(white::decode) }?;
            end = end.saturating_add(part.into());
            if part < 64 {
                return self.change_at(end);
            }
        }
    }

    fn read_alone(&mut self, bits: &mut Bits) -> Result<(), Fault> {
        while self.column < self.width {
            self.read_run(bits)?;
        }
        Ok(())
    }

    fn read_below(&mut self, above: &[u32], bits: &mut Bits) -> Result<(), Fault> {
        let mut passed = 0;
        while self.column < self.width {
            passed += above[passed..]
                .iter()
                .take_while(|&&change| change <= self.column && self.column > 0)
                .count();
            // The standards' b1 and b2: the next change above to the other colour, and the one after it.
            let first = passed + (passed + self.changes.len()) % 2;
            let [b1, b2] = [first, first + 1].map(|at| above.get(at).copied().unwrap_or(self.width));
            match bits.code(|bits| mode::decode(bits).filter(|mode| !matches!(mode, Mode::EOF)))? {
                Mode::Pass => self.column = b2,
                Mode::Horizontal => self.read_run(bits).and_then(|()| self.read_run(bits))?,
                Mode::Vertical(shift) => {
                    let column = b1.checked_add_signed(shift.into()).filter(|&column| column >= self.column);
                    self.change_at(column.ok_or(Fault::BadCode)?)?;
                }
                Mode::Extension | Mode::EOF => return Err(Fault::BadCode),
            }
        }
        Ok(())
    }

    /// A "black" run is ones, whichever colour the page says that they are.
    fn paint(&self, row: &mut [u8]) {
        row.fill(0);
        for run in self.changes.chunks(2) {
            // As in libtiff, a faulty line is white from its last good run on.
            (run[0]..run.get(1).copied().unwrap_or(self.column))
                .for_each(|x| row[x as usize / 8] |= 0x80 >> (x % 8));
        }
    }
}

/// Fills `block` with rows of `width` bits, and counts the lines that were mended.
/// None if lines are missing, or if a bad code leaves no way to find the next.
pub(super) fn decode(coding: Coding, data: &[u8], block: &mut [u8], width: u32) -> Option<u32> {
    let rows = block.chunks_exact_mut(width.div_ceil(8) as usize);
    let (row_count, mut bits, mut above) = (rows.len(), Bits { data, at: 0 }, Vec::new());
    let mut line = Line { changes: Vec::new(), column: 0, width };
    let (mut has_line_ends, mut was_empty, mut mended, mut bad_codes) = (false, false, 0, 0);
    for (y, row) in rows.enumerate() {
        while coding != Coding::Group4 && bits.is_at_end_of_line() {
            has_line_ends = bits.pass_one()?;
            if y > 0 {
                break;
            }
        }
        let is_alone = if coding == Coding::Group3Mixed { bits.next()? } else { coding != Coding::Group4 };
        let (start, is_last) = (bits, y + 1 == row_count);
        let mut fault =
            if is_alone { line.read_alone(&mut bits) } else { line.read_below(&above, &mut bits) }.err();
        if fault.is_none() && has_line_ends && !is_last && !bits.is_at_end_of_line() {
            fault = Some(Fault::Long);
        }
        // Two ends of line in a row start the code that ends the page.
        let is_empty = start.is_at_end_of_line();
        match fault {
            None => {}
            Some(Fault::Cut) => return None,
            Some(_) if is_empty && (was_empty || is_last || !has_line_ends) => return None,
            Some(Fault::Long) if is_last || !has_line_ends => {}
            Some(Fault::Short) if is_last => {}
            Some(_) if has_line_ends => bits = start.find_end_of_line()?,
            Some(_) => return None,
        }
        if coding == Coding::ModifiedHuffman && !has_line_ends {
            bits.at = bits.at.next_multiple_of(8);
        }
        (mended, bad_codes) =
            (mended + u32::from(fault.is_some()), bad_codes + usize::from(fault == Some(Fault::BadCode)));
        line.paint(row);
        if line.is_black() {
            line.change_at(line.column).ok()?;
        }
        std::mem::swap(&mut above, &mut line.changes);
        line.changes.clear();
        (line.column, was_empty) = (0, is_empty);
    }
    // Data of some other kind would pass as a page of faulty lines.
    (bad_codes <= row_count.div_ceil(2)).then_some(mended)
}
