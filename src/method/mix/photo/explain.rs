//! Tells a choice among sixteen as a yes/no question about the lane that was chosen.

use super::super::explain::{Asked, vote};
use super::softmax::UNIT;
use crate::entropy::Step;
use crate::simd::{Block, LANES};

pub(super) struct Chosen<'a> {
    /// Each rank's symbol.
    pub(super) symbols: &'a [u8],
    /// The group's number, or the rank once that is known.
    pub(super) rank: usize,
    pub(super) is_group: bool,
    pub(super) choices: usize,
    pub(super) logits: Block,
    pub(super) odds: [u32; 2],
}

impl Chosen<'_> {
    /// A context's vote is how far it puts the chosen lane above the others, each counted by its probability.
    pub(super) fn explain<'a>(
        &self,
        rows: impl Iterator<Item = (&'a (&'a str, &'a [(i8, i8)]), Block)>,
    ) -> Step {
        let (words, size) = if self.is_group {
            ("Is it in this group of colours?", LANES)
        } else {
            ("Is it this one of the group?", 1)
        };
        let mut asked =
            Asked::unmixed(words, self.symbols.iter().copied().skip(self.rank * size).take(size).collect());
        let ([weight, total], chosen) = (self.odds, self.rank % LANES);
        if weight < total {
            let logit = |row: &Block, lane: usize| f64::from(row.0[lane]) / f64::from(UNIT);
            let others = (0..self.choices.min(LANES)).filter(|&lane| lane != chosen);
            let shares: Vec<_> = others.map(|lane| (lane, logit(&self.logits, lane).exp())).collect();
            let whole: f64 = shares.iter().map(|(_, share)| share).sum();
            let mut rest = (f64::from(weight) / f64::from(total - weight)).ln();
            for ((name, offsets), row) in rows {
                let lead = logit(&row, chosen)
                    - shares.iter().map(|&(lane, share)| logit(&row, lane) * share / whole).sum::<f64>();
                asked.votes.push(vote(name, offsets.to_vec(), lead, 1.0));
                rest -= lead;
            }
            asked.votes.push(vote("nearness to the blend, and the number of choices", Vec::new(), rest, 1.0));
        }
        asked.settled(weight, total)
    }
}
