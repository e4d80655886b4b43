//! The pixels of one image in a GIF.

use std::ops::Range;

use weezl::decode::Configuration;
use weezl::{BitOrder, LzwStatus};

use super::blocks::sub_blocks;
use crate::formats::Format::Gif;
use crate::formats::notes::Notes;
use crate::formats::outline::Pictures;
use crate::formats::palette::{BLACK, CLEAR, INDEX_BEYOND};
use crate::formats::picture::{Pixels, Request};
use crate::formats::samples::opaque_palette;
use crate::image::zeroed;
use crate::{Result, Rgba};

/// Each pass's first row and row step.
const INTERLACED_PASSES: [(usize, usize); 4] = [(0, 8), (4, 8), (2, 4), (1, 2)];
/// The padding after the last code may decode to a few pixels, but hardly to this many.
const SURPLUS_PIXELS: usize = 8;

/// An image, by its places in the file.
pub(super) struct Patch {
    pub(super) size: [u32; 2],
    pub(super) palette: Range<usize>,
    pub(super) transparent: Option<u8>,
    pub(super) is_interlaced: bool,
    pub(super) code_size: u8,
    pub(super) data: usize,
}

impl Patch {
    fn colours(&self, file: &[u8]) -> Vec<Rgba> {
        let mut palette = opaque_palette(&file[self.palette.clone()]);
        if let Some(colour) = self.transparent.and_then(|index| palette.get_mut(usize::from(index))) {
            colour[3] = 0;
        }
        palette
    }

    /// The size must have been checked.
    pub(super) fn indices(&self, file: &[u8], notes: &mut Notes) -> Result<Vec<u8>> {
        let [width, height] = self.size.map(|side| side as usize);
        if !(1..=11).contains(&self.code_size) {
            return Err(Gif.damaged("its pixels cannot be unpacked"));
        }
        let mut decoder =
            Configuration::new(BitOrder::Lsb, self.code_size).with_yield_on_full_buffer(true).build();
        let (mut blocks, mut block) = (sub_blocks(&file[self.data..]), &[][..]);
        let mut fill = |mut row: &mut [u8]| {
            while !row.is_empty() {
                let step = decoder.decode_bytes(block, row);
                (block, row) = (&block[step.consumed_in..], &mut row[step.consumed_out..]);
                match step.status {
                    _ if row.is_empty() => {}
                    Err(_) => return Err("its pixels cannot be unpacked"),
                    Ok(LzwStatus::Done) => return Err("a frame has too few pixels"),
                    Ok(_) if step.consumed_in + step.consumed_out > 0 => {}
                    Ok(_) => block = blocks.next().ok_or("a frame has too few pixels")?,
                }
            }
            Ok(())
        };
        let mut indices = zeroed(width * height)?;
        if self.is_interlaced {
            let mut rows = INTERLACED_PASSES.into_iter().flat_map(|(top, step)| (top..height).step_by(step));
            rows.try_for_each(|y| fill(&mut indices[y * width..][..width]))
        } else {
            fill(&mut indices)
        }
        .map_err(|cause| Gif.damaged(cause))?;
        if fill(&mut [0; SURPLUS_PIXELS]).is_ok() {
            notes.warn("a frame has more pixels than its size holds, and the rest were dropped");
        }
        Ok(indices)
    }
}

impl Pictures for Vec<Patch> {
    fn read(&self, file: &[u8], number: usize, request: &Request, notes: &mut Notes) -> Result<Pixels> {
        let patch @ &Patch { size: [width, height], transparent, .. } = &self[number];
        request.check_size(Gif, width, height)?;
        let (indices, mut palette) = (patch.indices(file, notes)?, patch.colours(file));
        if palette.is_empty() {
            notes.warn("it has no palette, so whatever is not transparent is black");
        }
        // Some encoders put the transparent index beyond the palette, which is no flaw.
        let beyond =
            transparent.filter(|&index| usize::from(index) >= palette.len() && indices.contains(&index));
        let is_missing = |&index: &u8| usize::from(index) >= palette.len() && Some(index) != transparent;
        if let Some(index) = beyond.map(usize::from) {
            if indices.iter().any(is_missing) {
                notes.warn(INDEX_BEYOND);
            }
            palette.resize(index, BLACK);
            palette.push(CLEAR);
        }
        Pixels::indexed(width, height, indices, palette, notes)
    }

    fn palette(&self, file: &[u8], number: usize) -> Option<(Vec<Rgba>, u8)> {
        Some((self[number].colours(file), self[number].code_size.min(8)))
    }
}
