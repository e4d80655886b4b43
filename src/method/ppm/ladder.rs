//! Codes one symbol by climbing down from the longest context, with an escape at each that lacks it.

use super::store::{Counting, Entry, Store};
use crate::entropy::Coder;
use crate::method::Offset;
use crate::{Error, Result};

pub(crate) const MAX_ORDER: usize = 6;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Escape {
    A,
    B,
    C,
    D,
}

/// What sets one kind of PPM apart from another.
#[derive(Clone, Copy)]
pub(crate) struct Rules {
    pub(crate) alphabet_size: usize,
    pub(crate) escape: Escape,
    /// Whether an escape rules out that context's symbols in the shorter ones.
    pub(crate) excludes: bool,
    /// As Campos has it: an escape's weight leaves out excluded symbols, and order −1 excludes nothing.
    pub(crate) follows_campos: bool,
    /// Whether the orders below the one that coded a symbol count it too.
    pub(crate) counts_all_orders: bool,
    pub(crate) rescale: u32,
    pub(crate) memory_mib: u32,
}

/// One order of the ladder.
pub(crate) struct Level {
    /// The neighbours that form its context.
    pub(crate) offsets: Vec<Offset>,
    /// The bits of the caller's history that hold them. The top byte is not available.
    pub(crate) mask: u64,
}

impl Level {
    /// A level for each length of the template down to none, for a history with a byte for each offset.
    pub(crate) fn prefixes(template: &[Offset]) -> impl Iterator<Item = Self> {
        (0..=template.len())
            .rev()
            .map(|order| Self { offsets: template[..order].to_vec(), mask: (1 << (8 * order)) - 1 })
    }

    #[inline(always)]
    fn key(&self, history: u64) -> u64 {
        (history & self.mask) | (self.offsets.len() as u64 + 1) << 56
    }
}

pub(crate) struct Ladder {
    rules: Rules,
    /// Longest context first.
    levels: Vec<Level>,
    store: Store,
    weights: Weights,
}

/// Turns counts into weights.
pub(super) struct Weights {
    /// Escape method B gives no weight to a symbol's first sighting.
    pub(super) discount: u16,
    /// All ones for each symbol still possible, and 0 for an excluded one.
    pub(super) possible: [u16; 256],
    any_excluded: bool,
}

impl Weights {
    #[inline(always)]
    fn of(&self, entry: &Entry) -> u32 {
        u32::from((entry.count - self.discount) & self.possible[usize::from(entry.symbol)])
    }

    fn exclude(&mut self, entries: &[Entry]) {
        self.any_excluded = true;
        for entry in entries.iter().filter(|entry| entry.count > self.discount) {
            self.possible[usize::from(entry.symbol)] = 0;
        }
    }
}

impl Ladder {
    pub(crate) fn new(rules: Rules, levels: Vec<Level>) -> Self {
        let discount = u16::from(rules.escape == Escape::B);
        let weights = Weights { discount, possible: [u16::MAX; 256], any_excluded: false };
        Self { rules, levels, store: Store::new(rules.memory_mib as usize), weights }
    }

    /// Codes a symbol whose neighbours are packed in `history`, and learns from it.
    #[inline(always)]
    pub(crate) fn code<C: Coder>(&mut self, coder: &mut C, symbol: u8, history: u64) -> Result<u8> {
        let counting = Counting { doubles: self.rules.escape == Escape::D, limit: self.rules.rescale };
        self.store.make_room();
        let mut passed = [0; MAX_ORDER + 1];
        let mut depth = 0;
        let symbol = loop {
            let Some(level) = self.levels.get(depth) else { break self.code_uniformly(coder, symbol)? };
            let slot = self.store.find_or_add(level.key(history));
            if let Some((at, symbol)) = self.code_in_context(coder, symbol, slot, depth) {
                self.store.count_entry(slot, at, counting);
                break symbol;
            }
            passed[depth] = slot;
            depth += 1;
        };
        for &slot in &passed[..depth] {
            self.store.count_symbol(slot, symbol, counting);
        }
        if self.rules.counts_all_orders {
            for level in self.levels.iter().skip(depth + 1) {
                let slot = self.store.find_or_add(level.key(history));
                self.store.count_symbol(slot, symbol, counting);
            }
        }
        if self.weights.any_excluded {
            self.weights.any_excluded = false;
            self.weights.possible.fill(u16::MAX);
        }
        Ok(symbol)
    }

    /// Codes the symbol and returns it with its place among the context's entries, or codes an escape.
    #[inline(always)]
    #[cfg_attr(not(feature = "analysis"), allow(unused_variables))]
    fn code_in_context<C: Coder>(
        &mut self,
        coder: &mut C,
        symbol: u8,
        slot: usize,
        depth: usize,
    ) -> Option<(usize, u8)> {
        let (entries, counted) = self.store.entries(slot);
        let (weights, seen) = (&self.weights, entries.len() as u32);
        let (weight, still_possible) = if weights.any_excluded {
            let each = entries.iter().map(|entry| weights.of(entry));
            each.fold((0, 0), |(sum, possible), weight| (sum + weight, possible + u32::from(weight != 0)))
        } else {
            (counted - seen * u32::from(weights.discount), seen)
        };
        let escape_weight = match self.rules.escape {
            Escape::A => 1,
            _ if self.rules.follows_campos => still_possible,
            _ => seen,
        };
        let total = weight + escape_weight;

        let mut found = None;
        if weight > 0 {
            let point = coder.peek(total);
            let mut start = 0;
            if point.is_none_or(|point| point < weight) {
                found = entries.iter().position(|entry| {
                    let end = start + weights.of(entry);
                    let is_it = point.map_or(entry.symbol == symbol && end > start, |point| point < end);
                    start = if is_it { start } else { end };
                    is_it
                });
            }
            match found {
                Some(at) => coder.interval(start, weights.of(&entries[at]), total),
                None => coder.interval(weight, escape_weight, total),
            }
        }
        #[cfg(feature = "analysis")]
        coder.explain(|| super::trace::rung(&self.levels[depth], entries, weights, escape_weight, found));
        if found.is_none() && weight > 0 && self.rules.excludes {
            self.weights.exclude(entries);
        }
        found.map(|at| (at, entries[at].symbol))
    }

    /// Order −1.
    #[cold]
    fn code_uniformly<C: Coder>(&mut self, coder: &mut C, symbol: u8) -> Result<u8> {
        if self.rules.follows_campos {
            self.weights.possible.fill(u16::MAX);
        }
        let possible = &self.weights.possible[..self.rules.alphabet_size];
        let candidates = || (0..possible.len()).filter(|&candidate| possible[candidate] != 0);
        let count = candidates().count() as u32;
        // Only damaged data escapes from every symbol.
        if count == 0 {
            return Err(Error::corrupt());
        }
        let rank =
            coder.uniform(candidates().take_while(|&other| other < symbol.into()).count() as u32, count);
        #[cfg(feature = "analysis")]
        coder.explain(|| super::trace::last_rung(possible));
        candidates().nth(rank as usize).map(|symbol| symbol as u8).ok_or_else(Error::corrupt)
    }
}
