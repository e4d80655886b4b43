//! Describes the ladder's rungs for the teaching views.

use super::ladder::{Level, Weights};
use super::store::Entry;
use crate::entropy::{Rung, RungOutcome, Step, SymbolCount};

pub(super) fn rung(
    level: &Level,
    entries: &[Entry],
    weights: &Weights,
    escape_weight: u32,
    found: Option<usize>,
) -> Step {
    let describe = |&Entry { symbol, count }| SymbolCount {
        symbol,
        count: count.into(),
        weight: (count - weights.discount).into(),
        excluded: weights.possible[usize::from(symbol)] == 0,
    };
    let counts: Vec<SymbolCount> = entries.iter().map(describe).collect();
    let weight: u32 = counts.iter().filter(|count| !count.excluded).map(|count| count.weight).sum();
    let share = |part: u32| f64::from(part) / f64::from(weight + escape_weight);
    let (outcome, probability) = match found {
        Some(at) => (RungOutcome::Found, share(counts[at].weight)),
        None if weight == 0 => (RungOutcome::Skipped, 1.0),
        None => (RungOutcome::Escaped, share(escape_weight)),
    };
    let (order, offsets) = (level.offsets.len() as i8, level.offsets.clone());
    Step::Rung(Rung { order, offsets, counts, escape_weight, outcome, probability })
}

/// Order −1, where every symbol has a weight of 1.
pub(super) fn last_rung(possible: &[u16]) -> Step {
    let describe = |(&possible, symbol)| SymbolCount { symbol, count: 1, weight: 1, excluded: possible == 0 };
    let counts: Vec<SymbolCount> = possible.iter().zip(0..=255).map(describe).collect();
    let probability = 1.0 / counts.iter().filter(|count| !count.excluded).count() as f64;
    Step::Rung(Rung {
        order: -1,
        offsets: Vec::new(),
        counts,
        escape_weight: 0,
        outcome: RungOutcome::Found,
        probability,
    })
}
