//! Coding the changed part of a frame in the fewest bytes: with which palette, and where to let pixels show through.

use crate::formats::OutputFormat::Gif;
use crate::formats::palette::CLEAR;
use crate::formats::samples::rgb_bytes;
use crate::image::output_buffer;
use crate::transform::indexing::ColourTable;
use crate::{Error, Image, Rect, Result, Rgba};

/// Unchanged pixels are left transparent in runs at least this long. A short gap costs LZW more than it saves.
const SHORTEST_GAPS: [usize; 3] = [1, 8, usize::MAX];
/// The entry of a palette that is kept for transparency. No key equals it.
const SPARE: Rgba = [0, 0, 0, 1];

pub(super) fn too_many_colours() -> Error {
    Gif.cannot_hold("a frame that draws more than 256 colours")
}

/// A frame's keys, and those that it is drawn on.
pub(super) struct Canvas<'a> {
    pub(super) width: u32,
    pub(super) beneath: &'a [Rgba],
    pub(super) shown: &'a [Rgba],
}

impl Canvas<'_> {
    /// The opaque keys of an area, or of its changed pixels. None if they are more than 256.
    fn gather(&self, area: Rect, changed_only: bool) -> Option<ColourTable> {
        let mut table = ColourTable::new(Vec::new());
        for at in area.rows(self.width).flatten() {
            if self.shown[at] != CLEAR && !(changed_only && self.shown[at] == self.beneath[at]) {
                table.index_of(self.shown[at])?;
            }
        }
        Some(table)
    }

    /// None if a pixel is neither in the table nor can be left transparent.
    fn index(
        &self,
        area: Rect,
        table: &ColourTable,
        hole: Option<u8>,
        shortest_gap: usize,
        indices: &mut Vec<u8>,
    ) -> Option<()> {
        for row in area.rows(self.width) {
            let mut at = row.start;
            while at < row.end {
                let gap = (at..row.end).take_while(|&at| self.shown[at] == self.beneath[at]).count();
                let run = &self.shown[at..at + gap.max(1)];
                match hole {
                    Some(hole) if gap >= shortest_gap => indices.resize(indices.len() + gap, hole),
                    _ => {
                        for same in run.chunk_by(PartialEq::eq) {
                            indices.resize(indices.len() + same.len(), table.find(same[0]).or(hole)?);
                        }
                    }
                }
                at += run.len();
            }
        }
        Some(())
    }
}

pub(super) struct Coder {
    /// The keys of the global palette.
    global: ColourTable,
    /// Its colours, if the keys are indices. Then every frame uses it.
    shared_palette: Option<Vec<Rgba>>,
}

impl Coder {
    pub(super) fn new(first: &Image, keys: &[Rgba]) -> Result<Self> {
        if let Image::Indexed(image) = first {
            let keys = (0..image.palette.len()).map(|index| [index as u8, 0, 0, 255]).collect();
            return Ok(Self { global: ColourTable::new(keys), shared_palette: Some(image.palette.clone()) });
        }
        let canvas = Canvas { width: first.width(), beneath: keys, shown: keys };
        let global = canvas.gather(Rect::whole(first.width(), first.height()), false);
        Ok(Self { global: with_spare_entry(global.ok_or_else(too_many_colours)?), shared_palette: None })
    }

    pub(super) fn global_palette(&self) -> &[Rgba] {
        self.shared_palette.as_ref().unwrap_or(&self.global.palette)
    }

    /// A frame with its pixels packed already.
    pub(super) fn code(&self, canvas: &Canvas, area: Rect) -> Result<gif::Frame<'static>> {
        let changed = canvas.gather(area, true).ok_or_else(too_many_colours)?;
        let global_hole = self.hole_in_global(&changed);
        let fits_global = changed.palette.iter().all(|&key| self.global.find(key).is_some());
        let (changed, whole) = match self.shared_palette {
            Some(_) => (None, None),
            None => (Some(with_spare_entry(changed)), canvas.gather(area, false).map(with_spare_entry)),
        };
        let mut trials = Vec::new();
        if fits_global {
            trials.extend(SHORTEST_GAPS.map(|gap| (None, gap)).into_iter().take(if global_hole.is_some() {
                3
            } else {
                1
            }));
        }
        trials.extend(
            changed.iter().flat_map(|table| SHORTEST_GAPS[..2].iter().map(move |&gap| (Some(table), gap))),
        );
        trials.extend(whole.iter().map(|table| (Some(table), usize::MAX)));

        let (mut best, mut indices) = (None::<(usize, gif::Frame)>, output_buffer(area.area() as u64)?);
        for (local, shortest_gap) in trials {
            let hole = local.map_or(global_hole, |table| table.find(SPARE));
            indices.clear();
            if canvas.index(area, local.unwrap_or(&self.global), hole, shortest_gap, &mut indices).is_none() {
                continue;
            }
            let mut frame = gif::Frame { buffer: indices[..].into(), ..gif::Frame::default() };
            frame.make_lzw_pre_encoded();
            let bytes =
                frame.buffer.len() + local.map_or(0, |table| 3 * table.palette.len().next_power_of_two());
            if best.as_ref().is_none_or(|(fewest, _)| bytes < *fewest) {
                // Some readers clear to a colour unless the frame names a transparent index, used or not.
                let can_be_clear = self.shared_palette.is_none() || self.clear_entry().is_some();
                let frame = gif::Frame {
                    left: area.left as u16,
                    top: area.top as u16,
                    width: area.width as u16,
                    height: area.height as u16,
                    transparent: hole.filter(|hole| can_be_clear || indices.contains(hole)),
                    palette: local.map(|table| rgb_bytes(&table.palette)),
                    buffer: frame.buffer.into_owned().into(),
                    ..gif::Frame::default()
                };
                best = Some((bytes, frame));
            }
        }
        best.map(|(_, frame)| frame).ok_or_else(too_many_colours)
    }

    fn clear_entry(&self) -> Option<usize> {
        self.shared_palette.as_ref()?.iter().position(|colour| colour[3] == 0)
    }

    /// The index to make transparent: one that the changed pixels do not need.
    fn hole_in_global(&self, changed: &ColourTable) -> Option<u8> {
        let keys = &self.global.palette;
        // The table in the file is filled up to a power of two.
        let is_free = |&index: &usize| keys.get(index).is_none_or(|&key| changed.find(key).is_none());
        let free = || (0..keys.len().next_power_of_two().max(2)).rev().find(is_free);
        self.clear_entry().or_else(free).map(|index| index as u8)
    }
}

fn with_spare_entry(mut table: ColourTable) -> ColourTable {
    table.index_of(SPARE);
    table
}
