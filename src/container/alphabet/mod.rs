//! The alphabet in a file.
//!
//! In a small file the palette can be a third of the bytes, so it has a model of its own.

mod colours;
mod mixture;
mod order;

use super::bytes::{Reader, put_section};
use super::{ask, one_of};
use crate::entropy::{Coder, Decoder, Estimate};
use crate::transform::Alphabet;
use crate::{Error, Result, Rgba};

impl Alphabet {
    pub(super) fn read(reader: &mut Reader) -> Result<Self> {
        let alphabet = Self::default().code(&mut Decoder::new(reader.section()?), false);
        if alphabet.indices.is_empty() { Err(Error::corrupt()) } else { Ok(alphabet) }
    }

    #[cfg(feature = "encode")]
    pub(super) fn write(&self, bytes: &mut Vec<u8>) -> Result<()> {
        let [as_listed, sorted] = [false, true].map(|sorts| {
            let mut encoder = crate::entropy::Encoder::new();
            self.code(&mut encoder, sorts);
            encoder.finish()
        });
        let (as_listed, sorted) = (as_listed?, sorted?);
        put_section(bytes, if sorted.len() < as_listed.len() { &sorted } else { &as_listed });
        Ok(())
    }

    /// Codes the colours either as listed, or sorted and followed by their order.
    fn code<C: Coder>(&self, coder: &mut C, sorts: bool) -> Self {
        let length = one_of(coder, self.palette.len().saturating_sub(1) as u32, 256) as usize + 1;
        let sorts = one_of(coder, sorts.into(), 2) == 1;
        // The decoder knows nothing yet, and works on placeholders.
        let (mut listed, mut places) = (bytemuck::zeroed_vec::<Rgba>(length), Vec::new());
        if !C::DECODES {
            places = first_numbers(length);
            if sorts {
                places.sort_by_key(|&index| Self::cheapest_order(&self.palette[usize::from(index)]));
            }
            listed = places.iter().map(|&index| self.palette[usize::from(index)]).collect();
        }
        colours::code(coder, &mut listed, sorts);
        let mut palette = listed.clone();
        if sorts {
            for (&place, &colour) in order::code(coder, first_numbers(length), &places).iter().zip(&listed) {
                palette[usize::from(place)] = colour;
            }
        }
        let used = self.code_used(coder, &palette);
        Self { indices: order::code(coder, used, &self.indices), palette }
    }

    fn code_used<C: Coder>(&self, coder: &mut C, palette: &[Rgba]) -> Vec<u8> {
        let all_used = one_of(coder, (self.indices.len() == palette.len()).into(), 2) == 1;
        let (mut used, mut estimates, mut was_used) =
            (first_numbers(palette.len()), [Estimate::default(); 4], true);
        let mut count = 0;
        for (index, colour) in palette.iter().enumerate() {
            if !all_used {
                let estimate = &mut estimates[usize::from(was_used) * 2
                    + usize::from(palette.iter().position(|other| other == colour) != Some(index))];
                was_used = ask(coder, estimate, !C::DECODES && self.indices.contains(&(index as u8)));
            }
            used[count] = index as u8;
            count += usize::from(was_used);
        }
        used.truncate(count);
        used
    }
}

#[inline(never)]
fn first_numbers(count: usize) -> Vec<u8> {
    (0..count).map(|number| number as u8).collect()
}
