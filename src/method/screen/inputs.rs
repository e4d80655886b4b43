//! The thorough odds of a choice: what the network is told about each option.

use super::canvas::{ALPHA, BLUE, GREEN, channel_of, part};
use super::channel::{Kind, Options};
use super::contexts::*;
use super::least_squares::Bell;
use super::matches::Match;
use super::model::Scan;
use super::slots::{DEPTH, look_up};
use super::softmax::{LANE_NUMBERS, Odds};
use crate::entropy::Coder;
use crate::entropy::count_inputs::weigh;
use crate::entropy::logistic::ln;
use crate::simd::{self, Block, LANES, Simd};

/// 1.0 as an input.
const ONE: i16 = 32;

/// Three small numbers as one feature.
fn join(a: i32, b: i32, c: i32) -> u32 {
    (a << 20 ^ b << 10 ^ c) as u32
}

/// Half of ln(1 + |value|), as an input.
#[inline(never)]
fn logarithm(value: i32) -> i16 {
    (ln(value.unsigned_abs() + 1) / 16) as i16
}

/// How far each option, from its least to its greatest value, lies from a prediction.
#[inline(always)]
fn distances<S: Simd>(simd: S, [low, high]: [S::Words; 2], bell: Bell) -> S::Bytes {
    let centre = simd.words(bell.centre);
    simd.pack(simd.scale(simd.max(simd.sub(low, centre), simd.sub(centre, high)), simd.words(bell.sharpness)))
}

impl Scan<'_> {
    /// The channel in each voter, moved as far as its green is off.
    #[inline(always)]
    fn voters<S: Simd>(&self, simd: S) -> Block {
        let (features, channel) = (&self.state.features, &self.state.channel);
        let [low, high] = &simd::pixels_of(part(features, 0));
        let halves = [low, high];
        let leads =
            simd.sub(simd.words(channel_of(features[KNOWN], GREEN) as i16), simd.channel(halves, GREEN));
        let slope = simd.words((channel.slope * 8).clamp(-16000, 16000) as i16);
        let moves = simd.scale(simd.multiply(leads, simd.words(16)), slope);
        simd.store(simd.widen(simd.pack(simd.add(simd.channel(halves, channel.number), moves))))
    }

    /// Looks up the channel's contexts, and works out what is the same for all of its choices.
    #[cfg_attr(target_arch = "x86_64", inline(always))]
    #[cfg_attr(target_arch = "wasm32", inline(never))]
    pub(super) fn gather<S: Simd>(&mut self, simd: S) {
        let (follows, voters) = (self.state.channel.follows(), self.voters(simd));
        if self.state.pixel.is_asked {
            self.look_up_colours(follows.into());
        }
        let (state, canvas) = (&mut *self.state, &self.canvas);
        let (features, pixel, matches, channel) =
            (&mut state.features, &state.pixel, &state.matches, &state.channel);
        let (number, known) = (channel.number, features[KNOWN]);
        let (at, own) = (|voter: usize| i32::from(voters.0[voter]), |colour: u32| channel_of(colour, number));
        let (w, n, nw, ne) = (at(W), at(N), at(NW), at(NE));
        let guide = if follows { channel_of(known, GREEN) } else { 0 };
        let beside_match = |x: isize, y: isize| own(canvas.colour(canvas.beside(matches.best.source, x, y)));
        let match_steps = [own(features[W]) - beside_match(-1, 0), own(features[N]) - beside_match(0, -1)];
        let lead = |voter: usize| {
            u32::from(follows) * known.wrapping_sub(features[voter] & pixel.mask).wrapping_mul(SCRAMBLE[1])
        };
        let further = |step: i32| if follows { 0 } else { step };
        [features[STEPS_ABOVE], features[STEPS_LEFT], features[MATCH_STEPS]] = [
            lead(W) ^ join(n - nw, further(ne - n), 0),
            lead(N) ^ join(w - nw, further(n - at(NN)), 0),
            lead(MATCH) ^ join(match_steps[0], match_steps[1], 0),
        ];
        features[SUBPIXELS] =
            if number == BLUE { known & 255 } else { features[W] >> 8 & 0xff00 | guide as u32 };
        (features[CENTRE], features[GUIDE]) = (channel.predicted() as u32, guide as u32);
        (features[OWN_W], features[OWN_N], features[OWN_MATCH]) =
            (own(features[W]) as u32, own(features[N]) as u32, own(features[MATCH]) as u32);
        let contexts = usize::from(state.tier.value_contexts) % LANES;
        look_up(self.slots, &VALUE, features, 4 + number as u32, &mut state.found[2][..contexts]);

        // What the contexts know of whole colours is evidence about their channels too.
        for context in 0..usize::from(state.tier.projected_contexts) % LANES {
            let mut found = state.found[usize::from(follows)][context];
            for entry in 0..DEPTH {
                let colour = found.slot.symbols[entry];
                if !pixel.is_asked || (colour ^ known) & pixel.mask != 0 || pixel.has_refused(colour) {
                    found.slot.forget(entry);
                }
                found.slot.symbols[entry] = own(colour) as u32;
            }
            state.found[2][contexts + context] = found;
        }

        // The points that each option is measured against: the first voters, some in place of others, and slopes.
        let (fit, correction) = (
            &mut state.least_squares,
            if follows {
                guide - channel_of(features[MATCH], GREEN)
            } else {
                (match_steps[0] + match_steps[1]) / 2
            },
        );
        (fit.points, fit.bells[0]) = (voters, Bell::new(channel.centre, channel.spread));
        fit.points.0[NW] = if follows { guide } else { at(GROUND) } as i16;
        let more = [
            w + n - nw,
            own(features[MATCH]) + correction,
            2 * n - at(NN),
            2 * w - at(WW),
            n + ne - at(NNE),
            nw,
        ];
        fit.points.0[BEFORE..].iter_mut().zip(more).for_each(|(point, value)| *point = value as i16);

        let (flag, unlikeness) =
            (|is_set: bool| i16::from(is_set) * ONE, |found: Match| logarithm(found.distance as i32));
        #[rustfmt::skip]
        let scalars = [
            ONE, 0, 0, 0, flag(follows), flag(number == BLUE), flag(number == ALPHA),
            unlikeness(matches.best), unlikeness(matches.rival), unlikeness(matches.mirror),
            logarithm(channel.spread), logarithm(pixel.misses[0]), logarithm(channel.activity),
            logarithm(channel.local_error), features[ESCAPES].count_ones() as i16 * ONE / 2, pixel.refusals as i16 * ONE / 2,
        ];
        state.network.scalars = Block(scalars);
    }

    /// Codes a choice at the network's odds, and returns its lane.
    #[cfg_attr(target_arch = "x86_64", inline(always))]
    #[cfg_attr(target_arch = "wasm32", inline(never))]
    pub(super) fn refine<S: Simd>(
        &mut self,
        simd: S,
        coder: &mut impl Coder,
        options: Options,
        quick_logits: &Block,
    ) -> usize {
        let state = &mut *self.state;
        let (network, tier, pixel, channel, fit) =
            (&mut state.network, &state.tier, &state.pixel, &state.channel, &state.least_squares);
        let (numbers, quick_logits) = (simd.load_bytes(&LANE_NUMBERS), simd.load(&quick_logits.0));
        // How far the quick logit lies below the greatest, at 3/4 of its size so that it fits a byte.
        let below = simd.sub(simd.words(simd.greatest(quick_logits)), quick_logits);
        network.add(simd, simd.pack(simd.scale(below, simd.words(768))));
        for found in state.found[2].iter().take(usize::from(tier.value_contexts + tier.projected_contexts)) {
            let mut counts = simd.bytes(0);
            for (entry, &symbol) in found.slot.symbols.iter().enumerate() {
                let is_seen = simd.equal(numbers, simd.bytes(options.lane_of(symbol as u8) as u8));
                counts = simd.add_bytes(counts, simd.and(is_seen, simd.bytes(found.slot.count(entry))));
            }
            network.add(simd, weigh(simd, counts));
        }
        let (mut refused, mark) = (simd.bytes(0), simd.bytes(2 * ONE as u8));
        for &colour in pixel.refused.iter().take(pixel.refusals) {
            if (colour ^ state.features[KNOWN]) & pixel.mask == 0 {
                let lane = options.lane_of(channel_of(colour, channel.number) as u8);
                refused = simd.or(refused, simd.equal(numbers, simd.bytes(lane as u8)));
            }
        }
        network.add(simd, simd.and(refused, mark));
        // The lane of all other values, or the values that a miss of the near ones has ruled out, or 255 and 0.
        let (first, span) = match options.kind {
            Kind::Near => (15, 0),
            Kind::Member if channel.is_near => (channel.near_start.wrapping_sub(options.start), 14),
            Kind::Member => (255 - options.start, 1),
            Kind::Group => (16, 0),
        };
        network.add(
            simd,
            simd.and(simd.at_most(simd.sub_bytes(numbers, simd.bytes(first)), simd.bytes(span)), mark),
        );

        let step = 16 << options.bits();
        let low = simd.add(
            simd.multiply(simd.widen(numbers), simd.words(step)),
            simd.words(i16::from(options.start) * 16),
        );
        let bounds = [low, simd.add(low, simd.words(step - 16))];
        network.add(simd, distances(simd, bounds, fit.bells[0]));
        for number in 0..usize::from(tier.points) + 2 {
            let bell = fit
                .bells
                .get(number)
                .copied()
                .unwrap_or_else(|| Bell::at(fit.points.0[(number - 2) % LANES]));
            network.add(simd, weigh(simd, distances(simd, bounds, bell)));
        }

        let flag = |is_set: bool| i16::from(is_set) * ONE;
        let (is_near, is_member) = (options.kind == Kind::Near, options.kind == Kind::Member);
        network.scalars.0[1..4].copy_from_slice(&[
            flag(is_near),
            flag(is_member),
            flag(channel.is_near && !is_near),
        ]);
        let evidence = state.features[LIKENESS] / 3 * 8
            + u32::from(channel.follows()) * 4
            + state.found[2][0].slot.certainty();
        let selectors = [
            channel.number * 8 + channel.size as usize / 2,
            evidence as usize,
            state.features[SAMENESS] as usize * 2 + usize::from(channel.follows()),
        ];
        let odds = Odds::of(simd, network.logits(simd, options.kind, selectors));
        let lane = self.take(simd, coder, options, odds);

        let (state, share) = (&mut *self.state, simd.store(odds.shares).0[lane] as u32);
        #[cfg(feature = "tuning")]
        state.network.record(lane, share as f32 / odds.total as f32);
        let was_sure = odds.total - share < odds.total / 80;
        state.network.learn(simd, odds.errors(simd, lane, 2000), was_sure, state.tier.learning_period.into());
        lane
    }
}
