//! The alphabet in a file.
//!
//! In a small file the palette can be a third of the bytes, so it has a model of its own.

mod colours;
mod mixture;
mod order;

use super::bytes::{Reader, put_section};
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
        let length = coder.uniform(self.palette.len().saturating_sub(1) as u32, 256) as usize + 1;
        let sorts = coder.uniform(sorts.into(), 2) == 1;
        // The decoder knows nothing yet, and works on placeholders of the right length.
        let (mut palette, mut places) = (vec![[0; 4]; length], (0..=255).take(length).collect::<Vec<u8>>());
        if !C::DECODES {
            if sorts {
                places.sort_by_key(|&index| Self::cheapest_order(&self.palette[usize::from(index)]));
            }
            palette = places.iter().map(|&index| self.palette[usize::from(index)]).collect();
        }
        colours::code(coder, &mut palette, sorts);
        if sorts {
            let sorted = palette.clone();
            places = order::code(coder, (0..=255).take(length).collect(), &places);
            for (&place, colour) in places.iter().zip(sorted) {
                palette[usize::from(place)] = colour;
            }
        }
        let used = self.code_used(coder, &palette);
        Self { indices: order::code(coder, used, &self.indices), palette }
    }

    fn code_used(&self, coder: &mut impl Coder, palette: &[Rgba]) -> Vec<u8> {
        let all_used = coder.uniform((self.indices.len() == palette.len()).into(), 2) == 1;
        let (mut used, mut estimates, mut was_used) = (Vec::new(), [Estimate::default(); 4], true);
        for (index, colour) in palette.iter().enumerate() {
            if !all_used {
                let estimate = &mut estimates
                    [usize::from(was_used) * 2 + usize::from(palette[..index].contains(colour))];
                was_used = coder.bit(self.indices.contains(&(index as u8)), estimate.chance());
                estimate.learn(was_used);
            }
            if was_used {
                used.push(index as u8);
            }
        }
        used
    }
}
