//! Codes one pixel in full: gathers its clues, tries likely candidates, then walks down the tree.

use super::super::context::hash_masked;
use super::super::logistic::stretch;
use super::super::scan::{PixelModel, Scene, Site};
use super::Model;
use super::candidates::{Candidate, MAX_CANDIDATES, is_worth_asking};
use super::clues::{self, MATCH_KEYS};
use super::question::Question;
use super::sightings::Sightings;
use crate::entropy::Coder;
use crate::simd::{LANES, Simd};

/// What is known about the pixel in hand.
pub(super) struct Pixel<S: Simd> {
    pub(super) hints: u64,
    /// The part of the questions' clues that is the same for all of them.
    pub(super) clues: u64,
    pub(super) sightings: [Sightings<S>; 2],
    pub(super) voters: S::Bytes,
    /// Marks the voters whose colour the pixel may still have.
    pub(super) live_voters: S::Bytes,
    /// The shortcut's guess, and the candidates.
    refused: [u8; 1 + MAX_CANDIDATES],
    refusals: usize,
    /// The shortcut's guess, and its logit.
    pub(super) guess: (u8, i32),
    /// Of the best match, its rival and the mirror image.
    pub(super) likeness: [i32; 3],
    /// What the closest of those predicts.
    pub(super) matched: u8,
    pub(super) streak: u32,
    pub(super) roughness: i32,
}

impl<S: Simd, C: Coder> PixelModel<S, C> for (Pixel<S>, Model) {
    #[inline(always)]
    fn skip(&mut self, places: std::ops::Range<usize>, _rank: u8) {
        if self.1.tier.blend_blocks > 0 {
            self.1.blend.skip(places);
        }
    }

    #[cfg_attr(target_arch = "x86_64", inline(always))]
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
            clues: 0,
            sightings: [Sightings::new(simd); 2],
            voters: simd.bytes(0),
            live_voters: simd.bytes(0),
            refused: [0; 1 + MAX_CANDIDATES],
            refusals: 0,
            guess: (0, 0),
            likeness: [0; 3],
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
        matches.search(simd, canvas, site.place, site.x, &hashes[..tier.search.keys]);
        let mut blended = 0;
        if tier.blend_blocks > 0 {
            model.blend.predict(simd, site, &model.tree.shades);
            model.masses.spread_around(simd, &model.blend);
            (blended, self.roughness) = (model.masses.likeliest_rank(&model.tree), model.blend.roughness());
        }
        if tier.mirrors {
            model.mirror.search(simd, canvas, site);
            self.likeness[2] = model.mirror.found.likeness();
        }
        let (best, rival, mirrored) = (matches.best, matches.rival, model.mirror.found);
        self.matched = if mirrored.distance < best.distance { mirrored.rank } else { best.rank };
        (self.streak, self.likeness[0], self.likeness[1]) =
            (matches.streak, best.likeness(), rival.likeness());
        self.guess = (site.guess, if site.guess_chance > 0 { stretch(site.guess_chance) } else { 0 });
        self.hints = clues::hints([best.rank, rival.rank, blended], self.likeness[0], self.roughness, site);

        let clues = [window[0], window[1], window[2], window[3], self.hints];
        for (number, context) in tier.pixel_contexts.iter().enumerate() {
            let group = &mut self.sightings[number / LANES % 2];
            model.sightings.locate(simd, hash_masked(&clues, &context.mask, number), group, number % LANES);
        }
        // The slots are on their way from memory meanwhile.
        self.voters = clues::gather_voters(simd, window, [mirrored.rank, best.rank, rival.rank]);
        self.clues = clues::neighbour_clues(simd, self.voters, window, self.streak > 0, self.likeness[1]);
        (self.live_voters, self.refusals) = (simd.bytes(255), 0);
        let contexts = tier.pixel_contexts.len();
        for (group, sightings) in self.sightings.iter_mut().enumerate().take(contexts.div_ceil(LANES)) {
            model.sightings.read(simd, sightings, contexts - group * LANES);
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
        let (mut offered, mut offers) = ([Candidate::default(); MAX_CANDIDATES], 0);
        let (mut fork_number, mut range, mut by_name) = (0, [0, model.colours], true);

        // One loop for both kinds of question keeps a single copy of `ask` in the program.
        while range[1] - range[0] > 1 {
            if let Some(rank) = to_refuse.take() {
                self.refuse(simd, model, rank);
            }
            let fork = model.tree.forks[fork_number];
            let mut question =
                Question { yes: fork.branch(false), within: range, number: fork_number, stage: 0 };
            by_name &= offers < MAX_CANDIDATES && self.refusals + 1 < model.colours;
            if by_name {
                let candidate = self.candidate(simd, model.tier, offers);
                offered[offers] = candidate;
                offers += 1;
                by_name =
                    is_worth_asking(model.hit_rates[candidate.hit_rate]) && !self.is_refused(candidate.rank);
                if by_name {
                    let rank = usize::from(candidate.rank);
                    question = Question {
                        yes: [rank, rank + 1],
                        within: range,
                        number: model.colours + rank,
                        stage: 1 + self.refusals,
                    };
                }
            }
            let answer =
                self.ask(simd, model, coder, &question, (question.yes[0]..question.yes[1]).contains(&known));
            if !by_name {
                (range, fork_number) = (fork.branch(!answer), fork.child(fork_number, !answer));
            } else if answer {
                range = question.yes;
            } else {
                to_refuse = Some(question.yes[0] as u8);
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
        for sightings in self.sightings.iter_mut().take(model.tier.pixel_contexts.len().div_ceil(LANES)) {
            sightings.exclude(simd, rank);
        }
    }

    #[inline(always)]
    fn learn(&mut self, simd: S, model: &mut Model, place: usize, rank: usize) {
        let contexts = model.tier.pixel_contexts.len();
        for (group, sightings) in self.sightings.iter_mut().enumerate().take(contexts.div_ceil(LANES)) {
            model.sightings.learn(simd, sightings, contexts - group * LANES, rank as u8);
        }
        if model.tier.blend_blocks > 0 {
            model.blend.learn(simd, place, model.tree.shades[rank]);
        }
        if model.unseen_below[rank + 1] != model.unseen_below[rank] {
            model.unseen_below[rank + 1..].iter_mut().for_each(|unseen| *unseen -= 1);
        }
    }
}
