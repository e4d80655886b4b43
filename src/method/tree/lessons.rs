//! What the teaching views see of the tree coders.

use serde::Serialize;

use super::canvas::Canvas;
use super::estimate::{Counts, Estimator};
use super::options::DELTA;
use super::plane::Plane;
use super::search::{Branch, grow_tree};
use super::tap::Tap;
use super::template::{self, TemplateTable};
use crate::Result;
use crate::entropy::Step;
use crate::entropy::{CERTAIN, Meter};
use crate::method::{Offset, Stripe};

/// A node near the root of a free tree.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub(crate) struct TreeTop {
    pub(crate) zeros: u32,
    pub(crate) ones: u32,
    /// The leaves below this node in the whole tree.
    pub(crate) leaves: usize,
    /// The pixel that the node asks about. A leaf has none.
    pub(crate) offset: Option<Offset>,
    /// The sons for a 0 and for a 1, unless this is a leaf or the last level shown.
    pub(crate) children: Vec<TreeTop>,
}

/// The template that `free-template`, with the stripe's settings, picks for the top plane, in that order.
pub(crate) fn search_template(symbols: &[u8], stripe: &Stripe) -> Result<Vec<Offset>> {
    on_top_plane(symbols, stripe, |plane| {
        let taps = template::agree(&mut Meter::default(), plane, TemplateTable::most_taps(plane))?;
        Ok(neighbours(&taps))
    })
}

/// The root and `depth` more levels of the tree that `free-tree` grows for the top plane.
pub(crate) fn free_tree_top(symbols: &[u8], stripe: &Stripe, depth: usize) -> Result<TreeTop> {
    on_top_plane(symbols, stripe, |plane| {
        let candidates = plane.candidates();
        Ok(top_of(&grow_tree(plane, &candidates)?, &candidates, depth))
    })
}

fn on_top_plane<T>(symbols: &[u8], stripe: &Stripe, look: impl FnOnce(&mut Plane) -> Result<T>) -> Result<T> {
    let estimator = Estimator::new(stripe.settings.number(DELTA.name));
    look(&mut Plane::new(&mut Canvas::new(symbols, stripe)?, stripe.planes() - 1, &estimator, stripe))
}

fn top_of(branch: &Branch, candidates: &[Tap], depth: usize) -> TreeTop {
    let Counts { zeros, ones } = branch.counts;
    let Some(split) = &branch.split else {
        return TreeTop { zeros, ones, leaves: 1, offset: None, children: Vec::new() };
    };
    let sons = split.sons.each_ref().map(|son| top_of(son, candidates, depth.saturating_sub(1)));
    let leaves = sons.iter().map(|son| son.leaves).sum();
    let children = if depth == 0 { Vec::new() } else { sons.into() };
    TreeTop { zeros, ones, leaves, offset: candidates[split.candidate].neighbour(), children }
}

fn neighbours(taps: &[Tap]) -> Vec<Offset> {
    taps.iter().filter_map(|tap| tap.neighbour()).collect()
}

pub(super) fn step(plane: u32, taps: &[Tap], counts: Counts, bit: bool, chance_of_one: u32) -> Step {
    let chance = if bit { chance_of_one } else { CERTAIN - chance_of_one };
    let (Counts { zeros, ones }, probability) = (counts, f64::from(chance) / f64::from(CERTAIN));
    Step::Counted { plane, offsets: neighbours(taps), zeros, ones, bit, probability }
}
