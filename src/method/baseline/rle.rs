//! Run-length coding, row by row.

use super::bits::{IntegerCode, bit, bits};
use crate::entropy::Coder;
use crate::method::pacer::{Pacer, in_pass};
use crate::method::{Codec, Declaration, MethodOption, Model, Stripe};
use crate::{Error, Result};

const MODE: MethodOption = MethodOption::choice(
    "mode",
    "Length and symbol pairs; each plane's run lengths, with the first bit stated or implied; or BMP's RLE8",
    &["pairs", "bilevel", "bilevel-implied", "bmp"],
    0,
);
pub(in crate::method) const METHOD: Declaration =
    Declaration::classic(12, "rle", &[Codec::of::<Rle>(&[MODE])]);

pub(super) const LENGTH_CODE: IntegerCode = IntegerCode::Exponential(2);

const BMP_ESCAPE: u8 = 0;
const BMP_END_OF_LINE: u8 = 0;
const BMP_END_OF_IMAGE: u8 = 1;
/// After an escape, smaller numbers are commands.
const BMP_SHORTEST_LITERAL: usize = 3;

struct Rle;

impl Model for Rle {
    fn code<C: Coder>(coder: &mut C, symbols: &mut [u8], stripe: &Stripe) -> Result<()> {
        let (mode, planes) = (stripe.settings.choice(MODE.name), stripe.planes());
        match mode {
            "pairs" => for_each_row(coder, symbols, stripe, |row| row.code_pairs(planes)),
            "bmp" => for_each_row(coder, symbols, stripe, |row| row.code_bmp()),
            _ => (0..planes).rev().enumerate().try_for_each(|(done, plane)| {
                coder.begin_plane(plane);
                in_pass(stripe, done..done + 1, planes as usize, |pass| {
                    for_each_row(coder, symbols, pass, |row| row.code_bilevel(plane, mode == "bilevel"))
                })
            }),
        }
    }
}

fn for_each_row<C: Coder>(
    coder: &mut C,
    symbols: &mut [u8],
    stripe: &Stripe,
    code: impl Fn(&mut Row<C>) -> Result<()>,
) -> Result<()> {
    let pacer = &mut Pacer::new(stripe);
    symbols.chunks_mut(stripe.width).enumerate().try_for_each(|(y, rest)| {
        code(&mut Row { coder, pacer, rest, position: y * stripe.width, is_last: y + 1 == stripe.height })
    })
}

struct Row<'a, 'stripe, C> {
    coder: &'a mut C,
    pacer: &'a mut Pacer<'stripe>,
    /// The pixels still to be coded, and the position of the first.
    rest: &'a mut [u8],
    position: usize,
    is_last: bool,
}

impl<'a, C: Coder> Row<'a, '_, C> {
    /// Whether another run follows. Its cost is charged to its first pixel.
    fn begin_run(&mut self) -> Result<bool> {
        self.pacer.reach(self.position)?;
        if !self.rest.is_empty() {
            self.coder.begin_pixel(self.position);
        }
        Ok(!self.rest.is_empty())
    }

    /// How many of the next `most` pixels pass the test. The decoder has nothing to measure.
    fn measure(&self, most: usize, test: impl Fn(u8) -> bool) -> usize {
        if C::DECODES { 1 } else { self.rest.iter().take(most).take_while(|&&symbol| test(symbol)).count() }
    }

    fn take(&mut self, length: usize) -> Result<&'a mut [u8]> {
        self.position += length;
        self.rest.split_off_mut(..length).ok_or_else(Error::corrupt)
    }

    fn byte(&mut self, byte: u8) -> u8 {
        bits(self.coder, byte.into(), 8) as u8
    }

    fn code_pairs(&mut self, symbol_bits: u32) -> Result<()> {
        while self.begin_run()? {
            let first = self.rest[0];
            let length = self.measure(256, |symbol| symbol == first);
            let length = usize::from(self.byte((length - 1) as u8)) + 1;
            let symbol = bits(self.coder, first.into(), symbol_bits) as u8;
            self.take(length)?.fill(symbol);
        }
        Ok(())
    }

    /// Runs of the two bits alternate. If the first is not stated it is of ones, and may be empty.
    fn code_bilevel(&mut self, plane: u32, states_first_bit: bool) -> Result<()> {
        self.begin_run()?;
        let mut is_one = !states_first_bit || bit(self.coder, self.rest[0] >> plane & 1 == 1);
        let mut shortest = usize::from(states_first_bit);
        while self.begin_run()? {
            let length = self.measure(usize::MAX, |symbol| (symbol >> plane & 1 == 1) == is_one);
            let extra = LENGTH_CODE.code(self.coder, (length - shortest) as u32, self.rest.len() as u32)?;
            for symbol in self.take(shortest + extra as usize)? {
                *symbol |= u8::from(is_one) << plane;
            }
            (is_one, shortest) = (!is_one, 1);
        }
        Ok(())
    }

    /// How many pixels come before the next run of three, if they are worth sending one by one.
    fn bmp_literal_length(&self) -> Option<usize> {
        let ahead = &self.rest[..self.rest.len().min(255)];
        let length = ahead.windows(3).position(|three| three == [three[0]; 3]).unwrap_or(ahead.len());
        let runs = ahead[..length].chunk_by(|left, right| left == right).count();
        (length >= BMP_SHORTEST_LITERAL && 2 + length.next_multiple_of(2) <= 2 * runs).then_some(length)
    }

    fn code_bmp(&mut self) -> Result<()> {
        while self.begin_run()? {
            let first = self.rest[0];
            let literals = if C::DECODES { None } else { self.bmp_literal_length() };
            let pair = match literals {
                Some(length) => [BMP_ESCAPE, length as u8],
                None => [self.measure(255, |symbol| symbol == first) as u8, first],
            };
            match pair.map(|byte| self.byte(byte)) {
                [BMP_ESCAPE, length] if usize::from(length) >= BMP_SHORTEST_LITERAL => {
                    for symbol in self.take(length.into())? {
                        *symbol = self.byte(*symbol);
                    }
                    if length % 2 == 1 {
                        self.byte(0);
                    }
                }
                [BMP_ESCAPE, _] => return Err(Error::corrupt()),
                [length, symbol] => self.take(length.into())?.fill(symbol),
            }
        }
        let end = [BMP_ESCAPE, if self.is_last { BMP_END_OF_IMAGE } else { BMP_END_OF_LINE }];
        if end.map(|byte| self.byte(byte)) == end { Ok(()) } else { Err(Error::corrupt()) }
    }
}
