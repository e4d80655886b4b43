//! Codes one pixel in full: gathers its features, tries likely candidates, then walks down the tree.

use super::super::context::{SetBits, hash_masked};
use super::super::scan::{PixelModel, Scene, Site};
use super::Model;
use super::candidates::{Candidate, MAX_CANDIDATES, is_worth_asking};
use super::features::{self, HINTS, MATCH_KEYS, PixelMask};
use super::question::Question;
use super::symbol_counts::SymbolCounts;
use crate::entropy::Coder;
use crate::entropy::logistic::stretch;
use crate::simd::{LANES, Simd};

/// What is known about the pixel in hand.
#[derive(Clone)]
pub(super) struct Pixel<S: Simd> {
    pub(super) hints: u64,
    /// The part of the questions' features that is the same for all of them.
    pub(super) features: u64,
    pub(super) symbol_counts: [SymbolCounts<S>; 2],
    pub(super) voters: S::Bytes,
    /// Marks the voters whose colour the pixel may still have.
    pub(super) live_voters: S::Bytes,
    /// The shortcut's guess, and the candidates.
    refused: [u8; 1 + MAX_CANDIDATES],
    refusals: usize,
    /// The shortcut's guess, and its logit.
    pub(super) guess: (u8, i32),
    /// Of the best match, its rival and the mirror image.
    pub(super) similarity: [i32; 3],
    /// What the closest of those predicts.
    pub(super) matched: u8,
    pub(super) streak: u32,
    pub(super) roughness: i32,
}

impl<S: Simd, C: Coder> PixelModel<S, C> for (Pixel<S>, Model) {
    fn notes_skips(&self) -> bool {
        self.1.tier.lms_blocks > 0
    }

    #[inline(always)]
    fn skip(&mut self, places: std::ops::Range<usize>, _rank: u8) {
        self.1.lms.skip(places);
    }

    #[cfg_attr(not(target_arch = "wasm32"), inline(always))]
    fn code(&mut self, simd: S, coder: &mut C, scene: &mut Scene, site: &Site, known: u8) -> u8 {
        let (pixel, model) = self;
        pixel.look(simd, model, scene, site);
        let rank = pixel.find(simd, model, coder, site.refused, known.into());
        pixel.learn(simd, model, site.place, rank);
        rank as u8
    }
}

impl<S: Simd> Pixel<S> {
    #[inline(always)]
    pub(super) fn new(simd: S) -> Self {
        Self {
            hints: 0,
            features: 0,
            symbol_counts: [SymbolCounts::new(simd); 2],
            voters: simd.bytes(0),
            live_voters: simd.bytes(0),
            refused: [0; 1 + MAX_CANDIDATES],
            refusals: 0,
            guess: (0, 0),
            similarity: [0; 3],
            matched: 0,
            streak: 0,
            roughness: 0,
        }
    }

    #[inline(always)]
    pub(super) fn refused(&self) -> &[u8] {
        &self.refused[..self.refusals]
    }

    #[inline(always)]
    pub(super) fn is_refused(&self, rank: u8) -> bool {
        self.refused().iter().fold(false, |found, &refused| found | (refused == rank))
    }

    #[inline(always)]
    fn look(&mut self, simd: S, model: &mut Model, Scene { canvas, matches, .. }: &mut Scene, site: &Site) {
        let (tier, window) = (model.tier, &site.window);
        let mut hashes = [0; MATCH_KEYS.len()];
        for key in 0..tier.search.keys {
            hashes[key] = hash_masked(window, &MATCH_KEYS[key], key);
        }
        // Most contexts see no hint. Their slots come from memory along with the matches, not after them.
        let mut features = [window[0], window[1], window[2], window[3], 0];
        self.locate(simd, model, &features, false);
        for &hash in &hashes[..tier.search.keys] {
            matches.touch(simd, hash);
        }
        matches.search(simd, canvas, site, &hashes[..tier.search.keys]);
        let mut predicted = 0;
        if tier.lms_blocks > 0 {
            model.lms.predict(simd, site, &model.tree.shades);
            model.cdf.spread_around(simd, &model.lms);
            (predicted, self.roughness) = (model.cdf.likeliest_rank(&model.tree), model.lms.roughness());
        }
        if tier.mirrors {
            model.mirror.search(simd, canvas, site);
            self.similarity[2] = model.mirror.found.similarity();
        }
        let (best, rival, mirrored) = (matches.best, matches.rival, model.mirror.found);
        self.matched = if mirrored.distance < best.distance { mirrored.rank } else { best.rank };
        (self.streak, self.similarity[0], self.similarity[1]) =
            (matches.streak, best.similarity(), rival.similarity());
        self.guess = (site.guess, if site.guess_chance > 0 { stretch(site.guess_chance) } else { 0 });
        self.hints =
            features::hints([best.rank, rival.rank, predicted], self.similarity[0], self.roughness, site);

        features[HINTS] = self.hints;
        self.locate(simd, model, &features, true);
        self.voters = features::gather_voters(simd, window, [mirrored.rank, best.rank, rival.rank]);
        self.features =
            features::neighbour_features(simd, self.voters, window, self.streak > 0, self.similarity[1]);
        (self.live_voters, self.refusals) = (simd.bytes(255), 0);
        let contexts = tier.pixel_contexts.len();
        for (group, symbol_counts) in self.symbol_counts.iter_mut().enumerate().take(contexts.div_ceil(LANES))
        {
            model.symbol_counts.read(simd, symbol_counts, contexts - group * LANES);
        }
    }

    /// Finds the slots of the contexts that see a hint, or of the others.
    #[cfg_attr(not(target_arch = "wasm32"), inline(always))]
    #[cfg_attr(target_arch = "wasm32", inline(never))]
    fn locate(&mut self, simd: S, model: &Model, features: &PixelMask, hinted: bool) {
        let numbers = SetBits(model.contexts_by_hint[usize::from(hinted)]);
        for number in numbers.clone() {
            let hash = hash_masked(features, &model.tier.pixel_contexts[number].mask, number);
            model.symbol_counts.locate(hash, &mut self.symbol_counts[number / LANES % 2], number % LANES);
        }
        for number in numbers {
            model.symbol_counts.touch(simd, &self.symbol_counts[number / LANES % 2], number % LANES);
        }
    }

    #[inline(always)]
    fn find(
        &mut self,
        simd: S,
        model: &mut Model,
        coder: &mut impl Coder,
        mut to_refuse: Option<u8>,
        known: usize,
    ) -> usize {
        let (mut offered, mut offers) = ([Candidate::NONE, Candidate::NONE], 0);
        let (mut fork_number, mut range, mut by_name) = (0, [0, model.colours], true);

        // One loop for both kinds of question keeps a single copy of `ask` in the program.
        while range[1] - range[0] > 1 {
            if let Some(rank) = to_refuse.take() {
                self.refuse(simd, model, rank);
            }
            let fork = model.tree.forks[fork_number];
            let (mut yes, mut number, mut stage) = (fork.branch(false), fork_number, 0);
            by_name &= offers < MAX_CANDIDATES && self.refusals + 1 < model.colours;
            if by_name {
                let candidate = self.candidate(simd, model.tier, offers);
                offered[offers] = candidate;
                offers += 1;
                by_name =
                    is_worth_asking(model.hit_rates[candidate.hit_rate]) && !self.is_refused(candidate.rank);
                if by_name {
                    let rank = usize::from(candidate.rank);
                    (yes, number, stage) = ([rank, rank + 1], model.colours + rank, 1 + self.refusals);
                }
            }
            let question = Question { yes, within: range, number, stage };
            let answer = self.ask(simd, model, coder, &question, (yes[0]..yes[1]).contains(&known));
            if !by_name {
                (range, fork_number) = (fork.branch(!answer), fork.child(fork_number, !answer));
            } else if answer {
                range = yes;
            } else {
                to_refuse = Some(yes[0] as u8);
            }
        }
        for candidate in offered.iter().take(offers) {
            model.hit_rates[candidate.hit_rate].learn(usize::from(candidate.rank) == range[0]);
        }
        range[0]
    }

    #[inline(always)]
    fn refuse(&mut self, simd: S, model: &Model, rank: u8) {
        self.refused[self.refusals] = rank;
        self.refusals += 1;
        self.live_voters = simd.unless(simd.equal(self.voters, simd.bytes(rank)), self.live_voters);
        for symbol_counts in
            self.symbol_counts.iter_mut().take(model.tier.pixel_contexts.len().div_ceil(LANES))
        {
            symbol_counts.exclude(simd, rank);
        }
    }

    #[inline(always)]
    fn learn(&mut self, simd: S, model: &mut Model, place: usize, rank: usize) {
        let contexts = model.tier.pixel_contexts.len();
        for (group, symbol_counts) in self.symbol_counts.iter_mut().enumerate().take(contexts.div_ceil(LANES))
        {
            model.symbol_counts.learn(simd, symbol_counts, contexts - group * LANES, rank as u8);
        }
        if model.tier.lms_blocks > 0 {
            model.lms.learn(simd, place, &model.tree.shades[rank]);
        }
        if model.unseen_below[rank + 1] != model.unseen_below[rank] {
            model.unseen_below[rank + 1..].iter_mut().for_each(|unseen| *unseen -= 1);
        }
    }
}
