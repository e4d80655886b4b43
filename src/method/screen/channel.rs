//! Codes one channel of a colour that no question found, by one to three choices among sixteen.
//!
//! Where the prediction is sharp, the first choice is among the values near it. Otherwise, or if it is none of those,
//! one choice picks a group of sixteen values and another picks the member.

use bytemuck::Zeroable;

use super::canvas::{GREEN, RED, channel_of, part};
use super::contexts::*;
use super::model::{COLUMNS, Scan};
use super::quick::{context, hint};
use super::recall::Key;
use super::slots;
use crate::entropy::Coder;
use crate::simd::{LANES, Simd};

/// In 16ths. Below this spread the near values come first.
const NEAR_SPREAD: u32 = 80;
const MAX_SPREAD: u32 = 1400;
/// What a step among the neighbours, their own errors, and the last channel's miss add to twice the spread.
const ACTIVITY_WEIGHT: i32 = 6;
const ERROR_WEIGHT: i32 = 5;
const MISS_WEIGHT: i32 = 12;
/// Draws the slope against green towards 1 where green hardly varies.
const SLOPE_RIDGE: i32 = 31;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    /// Fifteen values around the prediction, or "another".
    Near,
    /// The values of one group.
    Member,
    /// Sixteen groups of sixteen values.
    Group,
}

#[derive(Clone, Copy)]
pub(super) struct Options {
    pub(super) kind: Kind,
    /// The first lane's least value.
    pub(super) start: u8,
}

impl Options {
    /// log2 of the values in a lane.
    #[inline(always)]
    pub(super) fn bits(self) -> u32 {
        self.kind as u32 / 2 * 4
    }

    /// 16 if the value is no option.
    #[inline(always)]
    pub(super) fn lane_of(self, value: u8) -> usize {
        (usize::from(value.wrapping_sub(self.start)) >> self.bits())
            .min(15 + usize::from(self.kind != Kind::Near))
    }
}

/// The channel in hand.
#[derive(Clone, Copy, Zeroable)]
pub(super) struct Channel {
    /// Its value, for an encoder.
    pub(super) truth: u8,
    pub(super) is_near: bool,
    pub(super) near_start: u8,
    pub(super) number: usize,
    /// How far it moves with green, in 256ths.
    pub(super) slope: i32,
    /// The prediction and its spread, in 16ths.
    pub(super) centre: i32,
    pub(super) spread: i32,
    /// The spread in half octaves, from 0 to 15.
    pub(super) size: u32,
    /// The steps among the nearest neighbours.
    pub(super) activity: i32,
    /// How far they lay from their own predictions.
    pub(super) local_error: i32,
}

impl Channel {
    /// Whether green is known, and guides it.
    #[inline(always)]
    pub(super) fn follows(&self) -> bool {
        self.number.is_multiple_of(2)
    }

    #[inline(always)]
    pub(super) fn predicted(&self) -> i32 {
        (self.centre + 8) >> 4
    }
}

impl Scan<'_> {
    /// Makes a first prediction. Returns the channel in W, N, NE and the match, moved as far as their green is off.
    #[inline(always)]
    fn predict(&mut self, number: usize) -> [i32; 4] {
        let state = &mut *self.state;
        let (features, channel) = (&state.features, &mut state.channel);
        let own = |voter: usize| channel_of(features[voter], number);
        let (mut w, mut n, mut nw, mut ne, mut matched) = (own(W), own(N), own(NW), own(NE), own(MATCH));
        (channel.number, channel.slope) = (number, 0);
        if channel.follows() {
            // Along an anti-aliased edge, each channel is a straight line in green.
            let lead = |voter: usize| channel_of(features[KNOWN], GREEN) - channel_of(features[voter], GREEN);
            let (a, b) = (lead(N) - lead(W), lead(NW) - lead(NE));
            channel.slope =
                ((a * (w - n) + b * (ne - nw) + SLOPE_RIDGE) << 8) / (a * a + b * b + SLOPE_RIDGE);
            let moved = |value: i32, voter: usize| value + ((lead(voter) * channel.slope + 128) >> 8);
            (w, n, nw, ne, matched) =
                (moved(w, W), moved(n, N), moved(nw, NW), moved(ne, NE), moved(matched, MATCH));
        }
        // JPEG-LS's median predictor. What green leaves of red and blue is noisier, and gains from some averaging.
        let median = (w + n - nw).min(w.max(n)).max(w.min(n));
        channel.centre = if channel.follows() { median * 10 + (w + n) * 3 + ne - nw } else { median * 16 }
            .clamp(0, 255 * 16);
        channel.activity = (w - nw).abs() + (n - nw).abs() + (n - ne).abs();
        channel.spread = channel.activity * ACTIVITY_WEIGHT;
        let [left, above, ahead] = part(&state.columns, state.pixel.column % COLUMNS);
        channel.local_error = 2 * i32::from(left.errors[number])
            + i32::from(above.errors[number])
            + i32::from(ahead.errors[number]);
        [w, n, ne, matched]
    }

    /// Returns the value.
    #[cfg_attr(target_arch = "x86_64", inline(always))]
    #[cfg_attr(target_arch = "wasm32", inline(never))]
    pub(super) fn code_channel<S: Simd, C: Coder>(&mut self, simd: S, coder: &mut C, number: usize) -> u8 {
        let number = number % 4;
        let [w, n, ne, matched] = self.predict(number);
        if self.state.tier.has_network() {
            apart!(simd, self.fit(simd));
        }
        let state = &mut *self.state;
        let (features, pixel, channel) = (&state.features, &state.pixel, &mut state.channel);
        let (known, misses, follows) = (features[KNOWN], pixel.misses, number.is_multiple_of(2));
        // Green's miss says little about red, whose prediction knows of it.
        let surprise = misses[0].abs() * if number == RED { 1 } else { MISS_WEIGHT };
        let spread = (channel.spread + channel.local_error * ERROR_WEIGHT + surprise) as u32 / 2;
        let (size, is_near) = ((spread.min(MAX_SPREAD) + 6).pow(2).ilog2() - 5, spread < NEAR_SPREAD);
        let (centre, quarter) = (channel.predicted(), (channel.centre as u32 + 8) / 4 % 4);
        let near = Options { kind: Kind::Near, start: (centre - 7).clamp(0, 241) as u8 };
        (channel.spread, channel.size, channel.is_near, channel.near_start) =
            (spread as i32, size, is_near, near.start);
        if !C::DECODES {
            channel.truth = channel_of(pixel.truth, number) as u8;
        }

        // The hints: what came after the pixel to the left, and after the one above or before; the match; and green,
        // or else the value that was refused.
        let key =
            |salt: usize, voter: usize| Key::of(known.wrapping_add((salt + number) as u32), features[voter]);
        let keys = [key(0, W), key(4, if state.matches.before == 0 { N } else { BEFORE })];
        let ((first, first_trust), (second, second_trust)) =
            (state.recall.value(keys[0]), state.recall.value(keys[1]));
        let (green, has_refused) = (channel_of(known, GREEN), u32::from(pixel.refusals > 0));
        let (last, is_likely) = if follows {
            (green, u32::from(w == green))
        } else {
            (channel_of(pixel.refused[0], number), has_refused)
        };
        state.quick.hints = [
            hint(0, number, first, first_trust * 16 + u32::from(first == second) * 4 + size / 4),
            hint(1, number, second, second_trust * 16 + size / 4),
            hint(2, number, matched as u8, features[LIKENESS] * 4 + has_refused * 2 + size / 8),
            hint(3, number, last as u8, is_likely * 16 + size),
        ];
        if state.tier.has_network() {
            apart!(simd, self.gather(simd));
        }

        let contexts =
            |a: u32, b: u32, c: u32| [context(0, number, a), context(1, number, b), context(2, number, c)];
        let value = 'coded: {
            if is_near {
                let clip = |value: i32, most: i32| (value.clamp(-most, most) & 15) as u32;
                let nearby = match follows {
                    true => clip(misses[0], 7) | clip(misses[1], 3) << 4,
                    false => clip(w - centre, 3) | clip(n - centre, 3) << 4 | clip(ne - centre, 3) << 8,
                };
                self.state.quick.contexts = contexts(size * 4 + quarter, nearby, centre as u32);
                let lane = self.choose(simd, coder, near, near.bell(size, centre as u8), 16);
                if lane < LANES - 1 {
                    break 'coded near.start + lane as u8;
                }
            }
            let top = |value: i32| value as u32 / 32 % 8;
            let coarse = if follows { green as u32 / 8 } else { top(w) * 64 + top(n) * 8 + top(ne) };
            self.state.quick.contexts = contexts(0, centre as u32 / 8 * 4 + size / 4, coarse);
            let groups = Options { kind: Kind::Group, start: 0 };
            let group =
                self.choose(simd, coder, groups, groups.bell(size, centre as u8), 17 + u32::from(is_near));
            let members = Options { kind: Kind::Member, start: group as u8 * 16 };
            members.start
                + self.choose(simd, coder, members, members.bell(size, centre as u8), group as u32) as u8
        };

        let state = &mut *self.state;
        if state.tier.has_network() {
            slots::learn(
                self.slots,
                &state.found[2][..usize::from(state.tier.value_contexts) % LANES],
                value.into(),
            );
        }
        state.recall.learn_value(keys[0], value);
        state.recall.learn_value(keys[1], value);
        // The error that is kept has 3/8 of its neighbours' mean in it, which widens the window.
        let miss = i32::from(value) - centre;
        let error = miss.abs() + ((state.channel.local_error * 3) >> 5);
        state.columns[state.pixel.column % COLUMNS + 1].errors[number] = error.min(255) as u8;
        state.pixel.misses = [miss, misses[0]];
        value
    }
}
