//! Codes one pixel in full: gathers its clues, tries likely candidates, then walks down the tree.

use super::super::context::{Context, hash_masked};
use super::super::estimate::Estimate;
use super::super::evidence::weigh;
use super::super::k;
use super::super::logistic::{ln, stretch};
use super::super::matches::Match;
use super::super::scan::{PixelModel, Scene, Site};
use super::super::simd::{LANES, Simd};
use super::Model;
use super::clues::{MATCH_KEYS, VOTERS, hints};
use super::question::Question;
use super::sightings::Sightings;
use crate::entropy::{CERTAIN, Coder};

pub(super) const MAX_CANDIDATES: usize = 4;
pub(super) const HIT_RATES: usize = MAX_CANDIDATES * 32 * 2 * LANES;

/// Where the voters lie in the window's first and second half. 128 marks those in the other.
const VOTER_PLACES: [[u8; LANES]; 2] = {
    let (mut places, mut voter) = ([[0; LANES]; 2], 0);
    while voter < VOTERS.len() {
        let (x, y) = VOTERS[voter];
        let byte = (if y == 0 { 8 + x } else { 3 + x - 8 * y }) as u8;
        places[0][voter] = byte % 16;
        places[1][voter] = if byte < 16 { 0 } else { 255 };
        voter += 1;
    }
    places
};

/// What is known about the pixel in hand.
pub(super) struct Pixel<S: Simd> {
    place: usize,
    pub(super) hints: u64,
    /// The part of the questions' clues that is the same for all of them.
    pub(super) clues: u64,
    pub(super) sightings: [Sightings<S>; 2],
    pub(super) voters: S::Bytes,
    /// Marks the voters whose colour the pixel may still have.
    pub(super) live_voters: S::Bytes,
    pub(super) refused: [u8; MAX_CANDIDATES + 1],
    pub(super) refusals: usize,
    /// The shortcut's guess, and its logit.
    pub(super) guess: (u8, i32),
    pub(super) likeness: [i32; 3],
    pub(super) spread: i32,
    matched: Match,
    pub(super) streak: u32,
}

impl<S: Simd, C: Coder> PixelModel<S, C> for (Pixel<S>, Model) {
    #[inline(always)]
    fn skip(&mut self, places: std::ops::Range<usize>, _rank: u8) {
        if self.1.tier.blend_blocks > 0 {
            places.for_each(|place| self.1.blend.skip(place));
        }
    }

    #[cfg_attr(target_arch = "x86_64", inline(always))]
    #[cfg_attr(target_arch = "wasm32", inline(never))]
    fn code(&mut self, simd: S, coder: &mut C, scene: &mut Scene, site: &Site, known: u8) -> u8 {
        let (pixel, model) = self;
        pixel.look(simd, model, scene, site);
        pixel.code(simd, model, coder, known, site)
    }
}

impl<S: Simd> Pixel<S> {
    #[inline(always)]
    pub(super) fn new(simd: S) -> Self {
        Self {
            place: 0,
            hints: 0,
            clues: 0,
            sightings: [Sightings::new(simd); 2],
            voters: simd.bytes(0),
            live_voters: simd.bytes(0),
            refused: [0; MAX_CANDIDATES + 1],
            refusals: 0,
            guess: (0, 0),
            likeness: [0; 3],
            spread: 0,
            matched: Match { offset: 0, distance: 0, rank: 0 },
            streak: 0,
        }
    }

    #[inline(always)]
    fn look(&mut self, simd: S, model: &mut Model, Scene { canvas, matches, .. }: &mut Scene, site: &Site) {
        let &Site { x, y, place, window, .. } = site;
        let (mut hashes, keys) = ([0; 3], model.tier.search.keys);
        for (key, (hash, mask)) in hashes.iter_mut().zip(&MATCH_KEYS).enumerate().take(keys) {
            *hash = hash_masked(&window, mask, key);
        }
        if k(34, 0) == 0 {
            matches.search(simd, canvas, place, x, &hashes[..keys]);
        }
        let mut blended = 0;
        if model.tier.blend_blocks > 0 {
            model.blend.predict(simd, site, &model.tree.shades);
            model.masses.spread_around(simd, &model.blend);
            blended = model.likeliest_rank();
        }
        if k(36, model.tier.mirrors.into()) == 1 {
            model.mirror.search(simd, canvas, place, x, &window);
        }
        let (best, rival, mirrored) = (matches.best, matches.rival, model.mirror.found);
        (self.matched, self.streak) =
            (if mirrored.distance < best.distance { mirrored } else { best }, matches.streak);
        self.place = place;
        self.likeness = [best.likeness(), rival.likeness(), mirrored.likeness()];
        self.spread = ln(model.blend.spread.iter().sum::<i32>() as u32 + 16) - ln(16);
        let levels =
            [self.likeness[0] / 200, self.likeness[1] / 300, self.spread / 200].map(|level| level as u8);
        self.hints = hints([best.rank, rival.rank], levels[0], levels[2], blended, x, y);

        let clues = [window[0], window[1], window[2], window[3], self.hints];
        let contexts = model.tier.pixel_contexts.len();
        for (context, Context { mask: masks, .. }) in model.tier.pixel_contexts.iter().enumerate() {
            let group = &mut self.sightings[context / LANES];
            model.sightings.locate(simd, hash_masked(&clues, masks, context), group, context % LANES);
        }

        let places = simd.load_bytes(&VOTER_PLACES[0]);
        let near = simd.look_up(simd.join_bytes(window[0], window[1]), places);
        let far = simd.look_up(simd.join_bytes(window[2], window[3]), places);
        let neighbours = simd.select(simd.load_bytes(&VOTER_PLACES[1]), far, near);
        self.voters = simd.select(
            simd.join_bytes(0, 0xff_ffff << 40),
            simd.join_bytes(0, self.hints << 48 | u64::from(mirrored.rank) << 40),
            neighbours,
        );
        self.live_voters = simd.bytes(255);
        self.refusals = 0;

        let (left, above) = ((window[0] >> 56) as u8, (window[1] >> 24) as u8);
        let like_left = simd.mask_bits(simd.equal(self.voters, simd.bytes(left)));
        let like_above = simd.mask_bits(simd.equal(self.voters, simd.bytes(above)));
        let sameness = (like_left >> 1 & 15 | (like_above >> 2 & 3) << 4 | (like_above >> 5 & 1) << 6) as u8
            | u8::from(self.streak > 0) << 7;
        self.clues = u64::from_le_bytes([0, 0, 0, 0, left, above, sameness, levels[1]]);

        for (group, sightings) in self.sightings.iter_mut().enumerate().take(contexts.div_ceil(LANES)) {
            model.sightings.read(simd, sightings, contexts - group * LANES);
        }
    }

    #[inline(always)]
    fn code(&mut self, simd: S, model: &mut Model, coder: &mut impl Coder, known: u8, site: &Site) -> u8 {
        let &Site { guess, was_refused, .. } = site;
        self.guess = (guess.rank, if guess.chance > 0 && !was_refused { stretch(guess.chance) } else { 0 });
        let mut to_refuse = was_refused.then_some(guess.rank);
        let mut offered = [(0, 0); MAX_CANDIDATES];
        let (mut offers, mut wants_candidate) = (0, true);
        let (mut fork_number, mut range) = (0, [0, model.colours]);

        // One loop for both kinds of question keeps a single copy of `ask` in the decoder.
        while range[1] - range[0] > 1 {
            if let Some(rank) = to_refuse.take() {
                self.refuse(simd, model, rank);
            }
            wants_candidate &= offers < k(14, 4) as usize && self.refusals + 1 < model.colours;
            let fork = model.tree.forks[fork_number];
            let mut question = Question { yes: [0; 2], within: range, number: 0, stage: 0 };
            if wants_candidate {
                let (rank, strength) = self.best_candidate(simd, model);
                let hit_rate = strength * MAX_CANDIDATES + offers;
                offered[offers] = (rank, hit_rate);
                offers += 1;
                wants_candidate = is_worth_asking(model.hit_rates[hit_rate])
                    && !self.refused[..self.refusals].contains(&rank);
                let rank = usize::from(rank);
                question = Question {
                    yes: [rank, rank + 1],
                    within: range,
                    number: 2 * model.colours + rank,
                    stage: 1 + self.refusals,
                };
            }
            let mut is_upper = false;
            if !wants_candidate {
                is_upper =
                    k(15, 0) == 1 && model.masses.on(fork.branch(true)) > model.masses.on(fork.branch(false));
                question = Question {
                    yes: fork.branch(is_upper),
                    within: range,
                    number: 2 * fork_number + usize::from(is_upper),
                    stage: 0,
                };
            }
            let answer = self.ask(
                simd,
                model,
                coder,
                question,
                (question.yes[0]..question.yes[1]).contains(&usize::from(known)),
            );
            if !wants_candidate {
                range = fork.branch(is_upper == answer);
                fork_number = fork.child(fork_number, is_upper == answer);
            } else if answer {
                range = question.yes;
            } else {
                to_refuse = Some(question.yes[0] as u8);
            }
        }

        let rank = range[0] as u8;
        for &(candidate, hit_rate) in &offered[..offers] {
            model.hit_rates[hit_rate].learn(candidate == rank);
        }
        self.learn(simd, model, rank);
        rank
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

    /// The favourite of the context that is surest of one, and a measure of that for `hit_rates`.
    #[inline(always)]
    fn best_candidate(&self, simd: S, model: &Model) -> (u8, usize) {
        let mut best = (0, 0, 0);
        for (group, sightings) in
            self.sightings.iter().enumerate().take(model.tier.pixel_contexts.len().div_ceil(LANES))
        {
            let [ranks, counts] = sightings.favourites(simd);
            let (support, against) =
                (weigh(simd, counts), weigh(simd, simd.sub_bytes(sightings.possible, counts)));
            // 64 plus a quarter of the difference, plus the context's trust.
            let odds =
                simd.shift_bytes::<1>(simd.mean_bytes(support, simd.sub_bytes(simd.bytes(255), against)));
            let scores = simd.add_bytes(odds, simd.load_bytes(&model.tier.trust.as_chunks().0[group]));
            let scores = simd.unless(simd.equal(counts, simd.bytes(0)), scores);
            let top = simd.byte_array(scores).into_iter().fold(0, u8::max);
            let lane = simd.mask_bits(simd.equal(scores, simd.bytes(top))).trailing_zeros() as usize % LANES;
            if top > best.0 {
                best = (top, simd.byte_array(ranks)[lane], group * LANES + lane);
            }
        }
        let (score, rank, context) = best;
        let (matched, likeness) = (self.matched.rank, self.likeness[0].max(self.likeness[2]));
        if matched != rank
            && likeness / k(16, 32) + k(17, 50) > i32::from(score)
            && !self.refused[..self.refusals].contains(&matched)
        {
            return (matched, (likeness as usize / 128) * 2 * LANES);
        }
        (rank, (usize::from(score) / 8).min(15) * 2 * LANES + 16 * 2 * LANES + context)
    }

    #[inline(always)]
    fn learn(&self, simd: S, model: &mut Model, rank: u8) {
        let contexts = model.tier.pixel_contexts.len();
        for (group, sightings) in self.sightings.iter().enumerate().take(contexts.div_ceil(LANES)) {
            model.sightings.learn(simd, sightings, contexts - group * LANES, rank);
        }
        let rank = usize::from(rank);
        if model.tier.blend_blocks > 0 {
            model.blend.learn(simd, self.place, model.tree.shades[rank]);
        }
        if model.unseen_below[rank + 1] != model.unseen_below[rank] {
            model.unseen_below[rank + 1..].iter_mut().for_each(|unseen| *unseen -= 1);
        }
    }
}

/// A candidate that is usually wrong costs a question and saves none.
#[inline(always)]
fn is_worth_asking(hit_rate: Estimate) -> bool {
    hit_rate.chance() > CERTAIN / 100 * k(18, 25) as u32
}

impl Model {
    /// The rank reached by always taking the branch with more of the blend's mass.
    #[inline(always)]
    fn likeliest_rank(&self) -> u8 {
        let mut number = 0;
        loop {
            let fork = self.tree.forks[number];
            let is_upper = self.masses.on(fork.branch(true)) > self.masses.on(fork.branch(false));
            let [start, end] = fork.branch(is_upper);
            if end - start == 1 {
                return start as u8;
            }
            number = fork.child(number, is_upper);
        }
    }
}
