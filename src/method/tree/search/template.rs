//! Grows a template one pixel at a time (section IV-A).

use super::census::{Census, Group};
use super::sampling;
use super::tally::Tallier;
use crate::Result;
use crate::method::tree::estimate::Cost;
use crate::method::tree::options::{SHRINK_AFTER, SUBSAMPLE};
use crate::method::tree::plane::Plane;
use crate::method::tree::tap::Tap;

/// Picks up to `room` candidates to follow the `fixed` taps, and stops early when none helps.
pub(in crate::method::tree) fn grow_template(
    plane: &mut Plane,
    fixed: &[Tap],
    candidates: &[Tap],
    room: usize,
) -> Result<Vec<usize>> {
    let subsamples = plane.setting(&SUBSAMPLE) == 1;
    plane.begin_search(if subsamples { 20 } else { 90 });
    let (mut taps, mut found) = (fixed.to_vec(), Vec::new());
    let mut contexts: Option<Contexts> = None;
    while found.len() < room {
        let rank = taps.len() + 1;
        let factor =
            if subsamples { sampling::factor(plane.canvas.width * plane.canvas.height, rank) } else { 0 };
        contexts.take_if(|contexts| contexts.factor != factor);
        let contexts = contexts.get_or_insert_with(|| Contexts::new(plane, factor));
        contexts.refine(plane, &taps);

        let halvings = rank.saturating_sub(plane.setting(&SHRINK_AFTER)).min(16);
        let unused = (0..candidates.len()).filter(|&candidate| !taps.contains(&candidates[candidate]));
        let choices: Vec<usize> = unused.take(candidates.len().div_ceil(1 << halvings)).collect();
        let tallier = Tallier::new(plane, choices.iter().map(|&choice| candidates[choice]));

        // Equation (12), less the cost with no new pixel.
        let mut changes: Vec<Cost> = vec![0; choices.len()];
        for (index, group) in contexts.groups.iter().enumerate() {
            if index.is_multiple_of(64) || group.listed.len() > 1 << 12 {
                let listed = contexts.listed();
                let done = (group.listed.start as u64 * 100 / listed.max(1) as u64) as usize;
                plane.report_search(found.len() * 100 + done, room * 100)?;
            }
            let together = plane.estimator.cost(group.counts);
            for (change, part) in
                changes.iter_mut().zip(tallier.tally(plane, contexts.census.positions(group)))
            {
                *change += plane.estimator.split_cost(group.counts, part) - together;
            }
        }
        let Some((..0, best)) = changes.into_iter().zip(choices).min() else { break };
        taps.push(candidates[best]);
        found.push(best);
    }
    Ok(found)
}

/// A sample of the pixels, grouped by their values of the template's first `depth` taps.
struct Contexts {
    factor: usize,
    census: Census,
    groups: Vec<Group>,
    depth: usize,
}

impl Contexts {
    fn new(plane: &Plane, factor: usize) -> Self {
        let (width, height, skips) = (plane.canvas.width, plane.canvas.height, plane.skips_repeated_rows());
        let is_coded: Vec<bool> =
            (0..height).map(|y| !(skips && plane.canvas.repeats(y, plane.mask()))).collect();
        let (census, everyone) = if factor == 0 {
            let rows = (0..height).filter(|&y| is_coded[y]);
            Census::take(plane, rows.flat_map(|y| (0..width).map(move |x| (x, y))))
        } else {
            Census::take(plane, sampling::sample(width, height, factor).filter(|&(_, y)| is_coded[y]))
        };
        Self { factor, census, groups: vec![everyone], depth: 0 }
    }

    fn refine(&mut self, plane: &Plane, taps: &[Tap]) {
        for &tap in &taps[self.depth..] {
            let halves =
                self.groups.iter().flat_map(|group| self.census.split(plane, group, plane.probe(tap)));
            // No further pixel can change what a lone pixel costs.
            self.groups = halves.filter(|group| group.counts.total() > 1).collect();
        }
        self.depth = taps.len();
    }

    fn listed(&self) -> usize {
        self.groups.last().map_or(0, |group| group.listed.end)
    }
}
