//! Codes a pixel that no run covered: questions about whole colours, and single channels in between.

use bytemuck::Zeroable;

use super::canvas::{ALPHA, BLUE, Colour, GREEN, OPAQUE, RED, Window, grey, part};
use super::contexts::*;
use super::matches::{NEAREST_10, hash_window};
use super::model::{COLUMNS, Scan};
use super::slots;
use crate::entropy::Coder;
use crate::simd::{LANES, Simd};

/// Stands for no colour. A pixel that really has it is never asked about, and is coded by its channels.
const NO_COLOUR: Colour = 0x0001_fe02;

/// Which channels need coding besides green. Without chroma, red and blue equal green; without alpha, all is opaque.
#[derive(Clone, Copy, Default, Zeroable)]
pub(super) struct Varies {
    pub(super) alpha: bool,
    pub(super) chroma: bool,
}

impl Varies {
    pub(super) fn or(self, other: Self) -> Self {
        Self { alpha: self.alpha | other.alpha, chroma: self.chroma | other.chroma }
    }

    pub(super) fn code(self, coder: &mut impl Coder) -> Self {
        let bits = coder.uniform(u32::from(self.alpha) * 2 + u32::from(self.chroma), 4);
        Self { alpha: bits & 2 != 0, chroma: bits & 1 != 0 }
    }

    /// The channels in the order of coding, as octal digits from the right. Each has 4 added, so that none is 0.
    #[inline(always)]
    fn channels(self) -> usize {
        const ALL: usize = 0o4444 + (BLUE << 9 | RED << 6 | GREEN << 3 | ALPHA);
        (if self.chroma { ALL } else { ALL % 0o100 }) >> if self.alpha { 0 } else { 3 }
    }
}

/// What is kept of the last pixel in a column that no run covered.
#[derive(Clone, Copy, Zeroable)]
pub(super) struct Column {
    /// How far each channel lay from its prediction.
    pub(super) errors: [u8; 4],
    /// Its row if it escaped, which is when no first question found its colour.
    escaped_at: u16,
    /// From 0 to 255: how seldom the colours nearby were among the candidates.
    novelty: u16,
}

/// The pixel in hand.
#[derive(Clone, Copy, Zeroable)]
pub(super) struct Pixel {
    pub(super) column: usize,
    /// Its colour, for an encoder.
    pub(super) truth: Colour,
    pub(super) varies: Varies,
    /// Whether the slots of whole colours, and of colours with this green, have been looked up.
    pub(super) has_slots: [bool; 2],
    /// False where no colour recurs, as in a photograph, so that matches and questions would be wasted.
    pub(super) is_asked: bool,
    /// The bits of the channels that are known.
    pub(super) mask: u32,
    pub(super) refusals: usize,
    /// The last colours that it was found not to be, the latest first.
    pub(super) refused: [Colour; 3],
    /// How far the last two channels lay from their predictions.
    pub(super) misses: [i32; 2],
}

impl Pixel {
    #[inline(always)]
    pub(super) fn forget_refusals(&mut self) {
        (self.refusals, self.refused) = (0, [NO_COLOUR, NO_COLOUR, NO_COLOUR]);
    }

    #[inline(always)]
    pub(super) fn refuse(&mut self, colour: Colour) {
        (self.refusals, self.refused) = (self.refusals + 1, [colour, self.refused[0], self.refused[1]]);
    }

    #[inline(always)]
    pub(super) fn has_refused(&self, colour: Colour) -> bool {
        (colour == self.refused[0]) | (colour == self.refused[1]) | (colour == self.refused[2])
    }
}

impl Scan<'_> {
    #[cfg_attr(target_arch = "x86_64", inline(always))]
    #[cfg_attr(target_arch = "wasm32", inline(never))]
    pub(super) fn code_pixel<S: Simd, C: Coder>(&mut self, simd: S, coder: &mut C) -> Colour {
        let (window, state) = (self.canvas.window(), &mut *self.state);
        let (column, features, pixel) = (state.pixel.column % COLUMNS, &mut state.features, &mut state.pixel);
        [features[NW], features[N], features[NE], features[W]] = self.canvas.nearest(&window);
        let ([left, above, ahead], row) = (part(&state.columns, column), features[ROW] as u16);
        let has_escaped =
            |column: &Column, rows_up: u16| u32::from(column.escaped_at.wrapping_add(rows_up) == row);
        features[ESCAPES] = has_escaped(left, 0) | has_escaped(above, 1) << 1 | has_escaped(ahead, 1) << 2;
        let mut novelty =
            u16::from(features[ESCAPES] != 0) * ((2 * left.novelty + above.novelty + ahead.novelty) / 4);
        // One spot in eight is tried anyway, and they are the same spots in any copy of the area.
        let is_asked =
            novelty <= state.tier.most_novelty.into() || features[W].wrapping_mul(SCRAMBLE[0]) >> 29 == 0;
        (pixel.is_asked, pixel.mask, pixel.has_slots, pixel.misses) = (is_asked, 0, [false, false], [0, 0]);
        features[LIKENESS] = 0;
        if is_asked {
            self.find_match(simd, &window);
        }
        if self.state.tier.has_mixer {
            self.describe(simd, &window);
        }

        let mut found = if is_asked { self.ask_first(simd, coder) } else { None };
        let (mut colour, has_escaped, mut is_asked_by_green) = (OPAQUE, found.is_none(), false);
        let mut channels = if has_escaped { self.state.pixel.varies.channels() } else { 0 };
        while channels != 0 {
            let number = channels % 4;
            channels /= 8;
            self.state.features[KNOWN] = colour;
            if is_asked && number == RED {
                (found, is_asked_by_green) = (self.ask_by_green(simd, coder, colour), true);
                if found.is_some() {
                    break;
                }
            }
            let (value, bits) = (self.code_channel(simd, coder, number), 255 << (8 * number));
            colour = if number == GREEN {
                colour & OPAQUE | grey(value)
            } else {
                colour & !bits | u32::from(value) << (8 * number)
            };
            self.state.pixel.mask |= bits;
        }

        let (state, colour) = (&mut *self.state, found.unwrap_or(colour));
        if is_asked {
            for kind in 0..2 * usize::from(state.tier.has_mixer) {
                let contexts =
                    usize::from(state.tier.colour_contexts[kind]) * usize::from(state.pixel.has_slots[kind]);
                slots::learn(self.slots, &state.found[kind][..contexts % LANES], colour);
            }
            let was_offered = state.questions.learn(
                &mut state.recall,
                colour,
                is_asked_by_green,
                found.is_some(),
                state.matches.before != 0,
            );
            novelty = if was_offered { novelty / 2 } else { novelty + (255 - novelty) / 4 };
        }
        let column = &mut state.columns[column + 1];
        (column.escaped_at, column.novelty) = (row.wrapping_sub(if has_escaped { 0 } else { 2 }), novelty);
        colour
    }

    #[inline(always)]
    fn find_match<S: Simd>(&mut self, simd: S, window: &Window) {
        self.search(simd, window);
        let (features, matches) = (&mut self.state.features, &self.state.matches);
        (features[MATCH], features[LIKENESS]) = (matches.best.colour, matches.best.likeness());
        if matches.before != 0 {
            features[BEFORE] = self.canvas.colour(self.canvas.place.wrapping_sub(matches.before as usize));
        }
    }

    /// Works out the features that only the mixer and the network need.
    #[cfg_attr(target_arch = "x86_64", inline(always))]
    #[cfg_attr(target_arch = "wasm32", inline(never))]
    fn describe<S: Simd>(&mut self, simd: S, window: &Window) {
        let (canvas, state) = (&self.canvas, &mut *self.state);
        let (features, matches) = (&mut state.features, &state.matches);
        for (feature, &[x, y]) in features[WW..].iter_mut().zip(&FURTHER) {
            *feature = canvas.colour(canvas.beside(canvas.place, x.into(), y.into()));
        }
        (features[RIVAL], features[MIRROR]) = (matches.rival.colour, matches.mirror.colour);
        features[LIKENESSES] =
            features[LIKENESS] << 8 | (matches.rival.likeness() / 2) << 4 | (matches.mirror.likeness() / 2);
        features[NEAR10] = hash_window(window, &NEAREST_10);
        features[NEAR10_OR_BEFORE] = features[if matches.before == 0 { NEAR10 } else { BEFORE }];
        let (left, above) = ((window[0] >> 32) as u32, (window[1] >> 16) as u32);
        (features[COARSE], features[LEFT4]) = (left >> 29 | above & 0xe0_e0e0, left);
        features[COLUMN] = state.pixel.column as u32;
        let like_left = simd.mask_bits(simd.equal_colours(part(features, 0), features[W]));
        let like_above = simd.mask_bits(simd.equal_colours(part(features, 0), features[N]));
        features[SAMENESS] = (like_left >> N & 15) | (like_above >> NE & 3) << 4;
        let (w, [nw, n, ne, _]) = ((left >> 24) as u8, above.to_le_bytes());
        features[ACTIVITY] =
            (u32::from(w.abs_diff(nw)) + u32::from(n.abs_diff(nw)) + u32::from(n.abs_diff(ne)))
                .leading_zeros();
    }
}
