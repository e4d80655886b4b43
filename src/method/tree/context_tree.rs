//! The full-path context algorithm (section III): a tree of counts that grows as it codes, and picks
//! the depth at which each bit is best predicted.

use std::ops::Range;

use super::estimate::{Cost, Counts, Estimator, run_cheaper_than};
use super::options::{CHECK_EVERY, DEPTH, GROW_AT, MAX_DEPTH, NODES, RENORMALISE};
use super::plane::{Plane, Predictor};
use super::tap::Tap;
use super::window::Window;

#[derive(Clone, Copy, Default)]
struct Node {
    /// Always the sum of the sons' counts.
    counts: Counts,
    /// Where the son for a 0 is; the son for a 1 follows it. A leaf has 0.
    sons: u32,
    /// For a leaf, D: the total at which it next grows or is checked.
    due: u32,
    /// For a leaf, the depth of the node that codes its bits.
    coding_depth: u8,
}

pub(super) struct ContextTree<'a> {
    window: Window,
    estimator: &'a Estimator,
    nodes: Vec<Node>,
    most_nodes: usize,
    grow_at: u32,
    /// `fpac-b` has none, and searches the path at every pixel.
    check_every: Option<u32>,
    renormalises: bool,
    /// The nodes from the root to the leaf of `context`, which is at `depth`.
    path: [u32; MAX_DEPTH as usize + 1],
    depth: usize,
    context: u32,
    /// Counts not yet added to the nodes on the path. In a flat area the path stays, and no node is touched.
    pending: Counts,
    /// For `fpac-b`, the pending counts up to which the last search holds.
    decided_for: Counts,
}

impl<'a> ContextTree<'a> {
    /// The tree asks about `taps` first, then about the nearest pixels.
    pub(super) fn new(plane: &Plane<'a>, mut taps: Vec<Tap>) -> Self {
        plane.fill_with_nearest(&mut taps, plane.setting(&DEPTH));
        let grow_at = plane.setting(&GROW_AT) as u32;
        Self {
            window: Window::new(plane, taps),
            estimator: plane.estimator,
            nodes: vec![Node { due: grow_at, ..Node::default() }],
            most_nodes: plane.setting(&NODES),
            grow_at,
            check_every: plane.optional(&CHECK_EVERY),
            renormalises: plane.optional(&RENORMALISE) == Some(1),
            path: [0; MAX_DEPTH as usize + 1],
            depth: 0,
            context: 0,
            pending: Counts::default(),
            decided_for: Counts::default(),
        }
    }

    #[inline(always)]
    fn node(&mut self, depth: usize) -> &mut Node {
        &mut self.nodes[self.path[depth] as usize]
    }

    fn leaf(&mut self) -> &mut Node {
        self.node(self.depth)
    }

    fn settle(&mut self) {
        let pending = std::mem::take(&mut self.pending);
        self.path[..=self.depth].iter().for_each(|&node| self.nodes[node as usize].counts += pending);
    }

    /// Follows the context from the path's node at `depth` to a leaf.
    fn climb(&mut self, mut depth: usize) {
        let mut sons = self.node(depth).sons;
        while sons != 0 {
            let son = sons + (self.context >> depth & 1);
            depth += 1;
            self.path[depth] = son;
            sons = self.nodes[son as usize].sons;
        }
        self.depth = depth;
    }

    /// Equation (6), down the path: a descendant takes over from the best ancestor so far if it and the rest
    /// of that ancestor cost less apart than together. Returns the depth of the last to do so.
    fn search_path(&self, mut on_comparison: impl FnMut([Counts; 2], Cost)) -> u8 {
        let counts_at = |depth: usize| self.nodes[self.path[depth] as usize].counts;
        let (mut best, mut ancestor) = (0, counts_at(0));
        let mut together = self.estimator.cost(ancestor);
        for depth in (1..=self.depth).filter(|&depth| counts_at(depth) != counts_at(depth - 1)) {
            let descendant = counts_at(depth);
            let alone = self.estimator.cost(descendant);
            let saving = together - alone - self.estimator.cost(ancestor - descendant);
            on_comparison([ancestor, descendant], saving);
            if saving > 0 {
                (best, ancestor, together) = (depth, descendant, alone);
            }
        }
        best as u8
    }

    /// `fpac-b` searches at every pixel. But in a flat area each bit moves a comparison by less than the bit
    /// costs, so the closest comparison tells for how long the search is sure to give the same answer.
    fn review_baseline(&mut self) {
        let Counts { zeros, ones } = self.pending;
        if zeros + ones == 0 || self.can_grow() {
            self.decided_for = Counts::default();
            return self.review();
        }
        self.settle();
        let (bit, mut run) = (ones > zeros, u32::MAX);
        self.leaf().coding_depth = self.search_path(|nodes, saving| {
            run = nodes
                .map(|counts| run_cheaper_than(saving.abs(), counts, bit))
                .into_iter()
                .fold(run, u32::min);
        });
        self.decided_for = if bit { Counts { zeros: 0, ones: run } } else { Counts { zeros: run, ones: 0 } };
    }

    fn can_grow(&self) -> bool {
        self.depth < self.window.taps.len() && self.nodes.len() + 2 <= self.most_nodes
    }

    /// Equation (8), copy and attenuate: the sons share out their father's counts.
    fn grow(&mut self, coding_depth: u8) {
        let (sons, due) = (self.nodes.len() as u32, self.grow_at);
        let father = self.leaf();
        father.sons = sons;
        let shares = [father.counts - father.counts.half(), father.counts.half()];
        self.nodes.extend(shares.map(|counts| Node { counts, sons: 0, due, coding_depth }));
        self.climb(self.depth);
    }

    /// Procedure (7), for a leaf that is due.
    fn review(&mut self) {
        self.settle();
        let coding_depth = self.search_path(|_, _| ());
        self.leaf().coding_depth = coding_depth;
        if self.can_grow() && self.leaf().counts.total() >= self.grow_at {
            self.grow(coding_depth);
        } else if let Some(step) = self.check_every {
            self.leaf().due += step;
            if self.renormalises {
                let forgotten = self.leaf().counts.half();
                (0..=self.depth).for_each(|depth| self.node(depth).counts -= forgotten);
            }
        }
    }
}

impl Predictor for ContextTree<'_> {
    fn begin_span(&mut self, cells: &[u8], span: Range<usize>) {
        self.window.begin_span(cells, span);
    }

    #[inline(always)]
    fn predict(&mut self, cells: &[u8], at: usize) -> Counts {
        let context = self.window.context(cells, at);
        let shared_depth = (context ^ self.context).trailing_zeros() as usize;
        self.context = context;
        let leaves_path = shared_depth < self.depth;
        if leaves_path {
            self.settle();
            self.climb(shared_depth);
        }
        let Self { pending, decided_for, .. } = *self;
        if self.check_every.is_some() {
            if (self.leaf().counts + pending).total() >= self.leaf().due {
                self.review();
            }
        } else if leaves_path || pending.zeros > decided_for.zeros || pending.ones > decided_for.ones {
            self.review_baseline();
        }
        let coding_depth = self.leaf().coding_depth;
        self.node(coding_depth.into()).counts + self.pending
    }

    #[inline(always)]
    fn learn(&mut self, bit: bool) {
        self.pending.record(bit);
    }

    #[cfg(feature = "analysis")]
    fn taps(&self) -> Vec<Tap> {
        let leaf = &self.nodes[self.path[self.depth] as usize];
        self.window.taps[..leaf.coding_depth.into()].to_vec()
    }
}
