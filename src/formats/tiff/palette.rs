//! A page with a colour map. Its indices are often classes, as on a map, so they are kept wherever they can be.

use std::ops::ControlFlow;

use super::blocks::Blocks;
use super::directory::Directory;
use super::tags;
use crate::formats::Format::Tiff;
use crate::formats::notes::{Notes, PALETTE_AND_INDICES};
use crate::formats::picture::Pixels;
use crate::image::zeroed;
use crate::{Result, Rgba};

/// An entry for every index that the samples can hold.
pub(super) struct ColourMap(Vec<[u16; 3]>);

/// Writers scale 8-bit entries by 257 or by 256.
fn is_exact(sample: u16) -> bool {
    sample.is_multiple_of(257) || sample.is_multiple_of(256)
}

impl ColourMap {
    pub(super) fn read(page: &Directory, depth: usize, notes: &mut Notes) -> Result<Self> {
        let map = page.field(tags::COLOUR_MAP)?.filter(|map| map.len() > 0 && map.len() % 3 == 0);
        let map = map.ok_or_else(|| Tiff.damaged("its palette is missing"))?;
        let stored = (map.len() / 3).min(1 << depth);
        let sample =
            |index, channel: usize| map.get(channel * (map.len() / 3) + index).unwrap_or(0).min(65535) as u16;
        let mut entries: Vec<_> =
            (0..stored).map(|index| [0, 1, 2].map(|channel| sample(index, channel))).collect();
        // Others do not scale them at all.
        if entries.as_flattened().iter().all(|&sample| sample < 256) {
            entries.as_flattened_mut().iter_mut().for_each(|sample| *sample *= 257);
        }
        if stored < 1 << depth {
            notes.warn("its palette is short, and was filled up with black");
            entries.resize(1 << depth, [0; 3]);
        }
        Ok(Self(entries))
    }

    /// The entries at 8 bits.
    pub(super) fn narrow(&self, is_used: impl Fn(usize) -> bool, notes: &mut Notes) -> Vec<Rgba> {
        let mut fine = (0..self.0.len()).filter(|&index| !self.0[index].into_iter().all(is_exact)).peekable();
        let (has_fine, shows_fine) = (fine.peek().is_some(), fine.any(is_used));
        if shows_fine {
            notes.warn("its palette has 16-bit entries, which were rounded to 8 bits");
        } else if has_fine {
            notes.leave("16-bit detail of unused palette entries");
        }
        let narrow = |sample: u16| {
            if is_exact(sample) && !shows_fine {
                (sample >> 8) as u8
            } else {
                ((u32::from(sample) + 128) / 257) as u8
            }
        };
        self.0
            .iter()
            .map(|entry| entry.map(narrow))
            .map(|[red, green, blue]| [red, green, blue, 255])
            .collect()
    }

    /// For samples that are wide or come with another channel. Gives the pixels, or else the palette to look them up in.
    pub(super) fn read_indices(
        &self,
        blocks: &Blocks,
        has_alpha: bool,
        notes: &mut Notes,
    ) -> Result<ControlFlow<Pixels, Vec<Rgba>>> {
        let max = (1u32 << blocks.depth) - 1;
        let (mut alphas, mut fits) = (vec![None; self.0.len()], true);
        blocks.for_each_row(notes, |row, span| {
            for x in 0..span.len() {
                let alpha = if has_alpha { row.sample(x, 1) } else { max };
                fits &= *alphas[row.sample(x, 0) as usize].get_or_insert(alpha) == alpha
                    && (max < 256 || alpha * 255 % max == 0);
            }
            Ok(())
        })?;
        let mut palette = self.narrow(|index| alphas[index].is_some(), notes);
        let used: Vec<usize> = (0..alphas.len()).filter(|&index| alphas[index].is_some()).collect();
        if !fits || used.len() > 256 {
            notes.leave(PALETTE_AND_INDICES);
            return Ok(ControlFlow::Continue(palette));
        }
        for &index in &used {
            palette[index][3] = ((alphas[index].unwrap_or(max) * 255 + max / 2) / max) as u8;
        }
        let mut numbers: Vec<u8> = (0..palette.len()).map(|index| index as u8).collect();
        if used.last().is_some_and(|&highest| highest > 255) {
            notes.leave("indices, which pass 255 and were renumbered from 0 in their order");
            used.iter().zip(0..=255).for_each(|(&index, number)| numbers[index] = number);
            palette = used.iter().map(|&index| palette[index]).collect();
        } else if palette.len() > 256 {
            notes.leave("unused palette entries after the first 256");
            palette.truncate(256);
        }
        let mut indices = zeroed(blocks.width as usize * blocks.height as usize)?;
        blocks.for_each_row(notes, |row, span| {
            indices[span]
                .iter_mut()
                .enumerate()
                .for_each(|(x, index)| *index = numbers[row.sample(x, 0) as usize]);
            Ok(())
        })?;
        Pixels::indexed(blocks.width, blocks.height, indices, palette, notes).map(ControlFlow::Break)
    }
}
