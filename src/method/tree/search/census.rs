//! The pixels that a search looks at, sorted into groups that share a context.

use std::ops::Range;

use crate::method::tree::canvas::Canvas;
use crate::method::tree::estimate::Counts;
use crate::method::tree::plane::Plane;
use crate::method::tree::tap::Probe;

#[derive(Clone)]
pub(super) struct Group {
    /// The group's place in the census.
    pub(super) listed: Range<usize>,
    /// Includes the blank pixels, which are not listed.
    pub(super) counts: Counts,
}

/// Most of a page is blank paper, where a pixel and all its candidates are 0. Such pixels are only counted:
/// they add nothing to a tally, and every split leaves them on its 0 side.
pub(super) struct Census {
    positions: Vec<u32>,
    scratch: Vec<u32>,
}

impl Census {
    /// Lists the pixels at these (x, y), as one group.
    pub(super) fn take(plane: &Plane, pixels: impl Iterator<Item = (usize, usize)>) -> (Self, Group) {
        let canvas = &*plane.canvas;
        let ink = InkMap::new(canvas, 0xff << plane.number);
        let (mut positions, mut counts) = (Vec::new(), Counts::default());
        pixels.for_each(|(x, y)| {
            let at = canvas.row(y).start + x;
            counts.record(canvas.cells[at] & plane.mask() != 0);
            if ink.is_near(x, y) {
                positions.push(at as u32);
            }
        });
        let everyone = Group { listed: 0..positions.len(), counts };
        (Self { scratch: vec![0; positions.len()], positions }, everyone)
    }

    pub(super) fn positions(&self, group: &Group) -> &[u32] {
        &self.positions[group.listed.clone()]
    }

    /// Parts a group into the pixels where the probe reads 0 and those where it reads 1.
    pub(super) fn split(&mut self, plane: &Plane, group: &Group, probe: Probe) -> [Group; 2] {
        let (cells, positions) = (&plane.canvas.cells[..], &mut self.positions[group.listed.clone()]);
        let (mut kept, mut moved) = (0, 0);
        for index in 0..positions.len() {
            // Writing to both sides spares a branch that cannot be predicted.
            let at = positions[index];
            (positions[kept], self.scratch[moved]) = (at, at);
            let moves = probe.read(cells, at as usize);
            moved += usize::from(moves);
            kept += usize::from(!moves);
        }
        positions[kept..].copy_from_slice(&self.scratch[..moved]);
        let mut counts = Counts::default();
        positions[kept..].iter().for_each(|&at| counts.record(cells[at as usize] & plane.mask() != 0));
        let Range { start, end } = group.listed;
        [
            Group { listed: start..start + kept, counts: group.counts - counts },
            Group { listed: start + kept..end, counts },
        ]
    }
}

/// For each square block, whether a tap from inside it can reach a set bit.
struct InkMap {
    near: Vec<bool>,
    columns: usize,
}

impl InkMap {
    const BLOCK: usize = 8;

    fn new(canvas: &Canvas, mask: u8) -> Self {
        let blocks = |pixels: usize| pixels.div_ceil(Self::BLOCK);
        let (columns, rows) = (blocks(canvas.width), blocks(canvas.height));
        let mut near = vec![false; columns * rows];
        for row in 0..rows {
            let first = (row * Self::BLOCK).saturating_sub(canvas.top);
            let end = ((row + 1) * Self::BLOCK + canvas.bottom).min(canvas.height);
            let mut merged = vec![0; canvas.width];
            for y in first..end {
                merged
                    .iter_mut()
                    .zip(&canvas.cells[canvas.row(y)])
                    .for_each(|(all, cell)| *all |= cell & mask);
            }
            for column in 0..columns {
                let first = (column * Self::BLOCK).saturating_sub(canvas.side);
                let end = ((column + 1) * Self::BLOCK + canvas.side).min(canvas.width);
                near[row * columns + column] = merged[first..end].iter().any(|&bits| bits != 0);
            }
        }
        Self { near, columns }
    }

    fn is_near(&self, x: usize, y: usize) -> bool {
        self.near[y / Self::BLOCK * self.columns + x / Self::BLOCK]
    }
}
