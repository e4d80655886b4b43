//! Codes a byte that is probably near one of a few guesses.

use std::ops::Range;

use crate::entropy::Coder;

const RADII: [i32; 7] = [0, 1, 3, 7, 17, 45, 255];
const WHOLE: u32 = 1 << 20;
const NO_PREFERENCE: u32 = 16;

/// Each guess spreads its weight evenly over a few distances. The weights follow what proves right.
#[derive(Clone, Copy)]
pub(super) struct Mixture<const GUESSES: usize> {
    weights: [[u32; RADII.len()]; GUESSES],
    /// How much likelier a familiar value is, in 16ths. Old palettes use few distinct levels.
    preference: u32,
    lessons: u32,
}

impl<const GUESSES: usize> Mixture<GUESSES> {
    pub(super) fn new() -> Self {
        let mut weights = [WHOLE / (GUESSES * (RADII.len() + 2)) as u32; RADII.len()];
        weights[0] *= 3;
        Self { weights: [weights; GUESSES], preference: NO_PREFERENCE * 3 / 2, lessons: 0 }
    }

    /// `allowed` must not be empty.
    pub(super) fn code(
        &mut self,
        coder: &mut impl Coder,
        value: usize,
        allowed: Range<usize>,
        guesses: [i32; GUESSES],
        is_familiar: &[bool; 256],
    ) -> usize {
        let (first, last) = (allowed.start as i32, allowed.end as i32 - 1);
        let span = |guess: i32, radius: i32| {
            let centre = guess.max(first).min(last);
            (centre - radius).max(first) as usize..(centre + radius).min(last) as usize + 1
        };
        let mut steps = [0u32; 257];
        for (weights, guess) in self.weights.iter().zip(guesses) {
            for (weight, radius) in weights.iter().zip(RADII) {
                let span = span(guess, radius);
                let height = weight / span.len() as u32 + 1;
                steps[span.start] = steps[span.start].wrapping_add(height);
                steps[span.end] = steps[span.end].wrapping_sub(height);
            }
        }
        let (mut below, mut height, mut familiar) = ([0; 257], 0u32, 0);
        for value in allowed.clone() {
            height = height.wrapping_add(steps[value]);
            steps[value] = height;
            let weight = height * if is_familiar[value] { self.preference } else { NO_PREFERENCE };
            familiar += weight * u32::from(is_familiar[value]);
            below[value + 1] = below[value] + weight;
        }
        let total = below[allowed.end];
        let value = coder
            .peek(total)
            .map_or(value, |point| allowed.take_while(|&value| below[value] <= point).last().unwrap_or(0));
        coder.interval(below[value], below[value + 1] - below[value], total);

        // Expectation-maximisation, one sample at a time.
        self.lessons += 1;
        let patience = (self.lessons + 2).min(20);
        for (weights, guess) in self.weights.iter_mut().zip(guesses) {
            for (weight, radius) in weights.iter_mut().zip(RADII) {
                let span = span(guess, radius);
                let height = if span.contains(&value) { *weight / span.len() as u32 } else { 0 };
                let credit = (u64::from(height) * u64::from(WHOLE) / u64::from(steps[value])) as u32;
                *weight = *weight - *weight / patience + credit / patience + 4;
            }
        }
        let surprise =
            256 * i32::from(is_familiar[value]) - (u64::from(familiar) * 256 / u64::from(total)) as i32;
        let preference = self.preference as i32;
        self.preference = (preference + preference * surprise / 512).clamp(12, 1024) as u32;
        value
    }
}
