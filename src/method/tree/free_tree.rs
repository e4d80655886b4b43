//! Free trees (section V): each node asks about a pixel of its own, and the leaves hold the counts.

use super::PlaneModel;
use super::estimate::Counts;
use super::plane::{NO_PIXEL, Plane, Predictor};
use super::search::{Branch, grow_tree};
use super::tap::{Probe, Tap};
use crate::entropy::Coder;
use crate::{Error, Result};

/// These two bound the decoder's time for a pixel, and its memory.
pub(super) const MAX_TREE_DEPTH: usize = 255;
pub(super) fn most_splits(plane: &Plane) -> usize {
    (plane.canvas.width * plane.canvas.height).min(1 << 18)
}

struct Node {
    probe: Probe,
    /// Where the son for a 1 is; the son for a 0 is the next node. A leaf has 0.
    one: usize,
    counts: Counts,
    #[cfg(feature = "analysis")]
    tap: Option<Tap>,
}

pub(super) struct FreeTree {
    /// Depth first, as they are sent.
    nodes: Vec<Node>,
    splits_left: usize,
    leaf: usize,
}

impl PlaneModel for FreeTree {
    fn code_plane<C: Coder>(coder: &mut C, plane: &mut Plane) -> Result<()> {
        let candidates = plane.candidates();
        let root = if C::DECODES { None } else { Some(grow_tree(plane, &candidates)?) };
        let mut tree = Self { nodes: Vec::new(), splits_left: most_splits(plane), leaf: 0 };
        coder.begin_pixel(NO_PIXEL);
        tree.send(coder, plane, &candidates, root.as_ref(), 0)?;
        plane.code(coder, tree)
    }
}

impl FreeTree {
    /// One bit says whether a node splits. If it does, its pixel and its two sons follow.
    fn send<C: Coder>(
        &mut self,
        coder: &mut C,
        plane: &Plane,
        candidates: &[Tap],
        branch: Option<&Branch>,
        depth: usize,
    ) -> Result<()> {
        let split = branch.and_then(|branch| branch.split.as_deref());
        let mut tap = None;
        if coder.uniform(split.is_some().into(), 2) == 1 {
            if depth == MAX_TREE_DEPTH || self.splits_left == 0 || candidates.is_empty() {
                return Err(Error::corrupt());
            }
            self.splits_left -= 1;
            let choice = split.map_or(0, |split| split.candidate as u32);
            tap = Some(candidates[coder.uniform(choice, candidates.len() as u32) as usize]);
        }
        let node = self.nodes.len();
        self.nodes.push(Node {
            probe: tap.map(|tap| plane.probe(tap)).unwrap_or_default(),
            one: 0,
            counts: Counts::default(),
            #[cfg(feature = "analysis")]
            tap,
        });
        if tap.is_some() {
            self.send(coder, plane, candidates, split.map(|split| &split.sons[0]), depth + 1)?;
            self.nodes[node].one = self.nodes.len();
            self.send(coder, plane, candidates, split.map(|split| &split.sons[1]), depth + 1)?;
        }
        Ok(())
    }
}

impl Predictor for FreeTree {
    #[inline(always)]
    fn predict(&mut self, cells: &[u8], at: usize) -> Counts {
        let mut index = 0;
        loop {
            // Most answers are 0, and those sons lie in a row: scanning them does not wait on each answer.
            let ends_scan = |node: &Node| node.one == 0 || node.probe.read(cells, at);
            index += self.nodes[index..].iter().take_while(|node| !ends_scan(node)).count();
            let node = &self.nodes[index];
            if node.one == 0 {
                self.leaf = index;
                return node.counts;
            }
            index = node.one;
        }
    }

    #[inline(always)]
    fn learn(&mut self, bit: bool) {
        self.nodes[self.leaf].counts.record(bit);
    }

    #[cfg(feature = "analysis")]
    fn taps(&self) -> Vec<Tap> {
        let (mut index, mut taps) = (0, Vec::new());
        while let Node { tap: Some(tap), one, .. } = self.nodes[index] {
            taps.push(tap);
            index = if self.leaf < one { index + 1 } else { one };
        }
        taps
    }
}
