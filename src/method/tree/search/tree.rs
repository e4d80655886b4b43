//! Grows a free tree one split at a time (section V-A).

use super::census::{Census, Group};
use super::tally::Tallier;
use crate::Result;
use crate::method::tree::estimate::{Cost, Counts, ONE_BIT};
use crate::method::tree::free_tree::{MAX_TREE_DEPTH, most_splits};
use crate::method::tree::options::SPLIT_COST;
use crate::method::tree::plane::Plane;
use crate::method::tree::tap::Tap;

pub(in crate::method::tree) struct Branch {
    pub(in crate::method::tree) counts: Counts,
    pub(in crate::method::tree) split: Option<Box<Split>>,
}

pub(in crate::method::tree) struct Split {
    pub(in crate::method::tree) candidate: usize,
    pub(in crate::method::tree) sons: [Branch; 2],
}

pub(in crate::method::tree) fn grow_tree(plane: &mut Plane, candidates: &[Tap]) -> Result<Branch> {
    plane.begin_search(70);
    plane.report_search(0, 1)?;
    let (width, height) = (plane.canvas.width, plane.canvas.height);
    let (census, everyone) = Census::take(plane, (0..height).flat_map(|y| (0..width).map(move |x| (x, y))));
    let tallier = Tallier::new(plane, candidates.iter().copied());
    let tally = tallier.tally(plane, census.positions(&everyone));
    let split_cost = plane.setting(&SPLIT_COST) as Cost * ONE_BIT;
    let (listed, splits_left) = (everyone.listed.len(), most_splits(plane));
    Grower { plane, candidates, census, tallier, split_cost, listed, splits_left }.grow(&everyone, tally, 0)
}

struct Grower<'a> {
    plane: &'a Plane<'a>,
    candidates: &'a [Tap],
    census: Census,
    tallier: Tallier,
    split_cost: Cost,
    listed: usize,
    splits_left: usize,
}

impl Grower<'_> {
    fn grow(&mut self, group: &Group, mut tally: Vec<Counts>, depth: usize) -> Result<Branch> {
        let has_room = depth < MAX_TREE_DEPTH && self.splits_left > 0;
        let Some(candidate) = self.best_split(group.counts, &tally).filter(|_| has_room) else {
            return Ok(Branch { counts: group.counts, split: None });
        };
        self.splits_left -= 1;
        self.plane.report_search(self.listed - group.listed.end, self.listed)?;

        // Only the smaller son is counted. The other has what is left of the father's tally.
        let [zero, one] = self.census.split(self.plane, group, self.plane.probe(self.candidates[candidate]));
        let one_is_smaller = one.listed.len() < zero.listed.len();
        let smaller =
            self.tallier.tally(self.plane, self.census.positions(if one_is_smaller { &one } else { &zero }));
        tally.iter_mut().zip(&smaller).for_each(|(rest, &part)| *rest -= part);
        let (zero_tally, one_tally) = if one_is_smaller { (tally, smaller) } else { (smaller, tally) };

        // The long chain of zeros comes last, so that progress is steady.
        let one = self.grow(&one, one_tally, depth + 1)?;
        let zero = self.grow(&zero, zero_tally, depth + 1)?;
        Ok(Branch { counts: group.counts, split: Some(Box::new(Split { candidate, sons: [zero, one] })) })
    }

    /// Equation (15): the best candidate, if it saves more than a split costs.
    fn best_split(&self, counts: Counts, tally: &[Counts]) -> Option<usize> {
        let estimator = self.plane.estimator;
        let (cost, candidate) =
            tally.iter().map(|&part| estimator.split_cost(counts, part)).zip(0..).min()?;
        (cost + self.split_cost < estimator.cost(counts)).then_some(candidate)
    }
}
