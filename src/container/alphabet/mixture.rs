//! Codes a byte that is probably near one of a few guesses.

use std::ops::Range;

use crate::entropy::Coder;

pub(super) const GUESSES: usize = 8;
const RADII: [i32; 7] = [0, 1, 3, 7, 17, 45, 255];
const BOXES: usize = GUESSES * RADII.len();
/// About how many values the weights remember.
const PATIENCE: u32 = 20;
/// Keeps every box alive.
const LEAST_GAIN: u32 = 4;
const WHOLE: u32 = 1 << 20;
const NO_PREFERENCE: u32 = 16;

/// Each guess has boxes of several widths around it, over which weight is spread evenly.
/// The weights follow what proves right.
#[derive(Clone, Copy)]
pub(super) struct Mixture {
    weights: [u32; BOXES],
    /// How much likelier a familiar value is, in 16ths. Old palettes use few distinct levels.
    preference: u32,
    lessons: u32,
}

impl Mixture {
    pub(super) const NEW: Self = {
        let (mut weights, mut exact) = ([WHOLE / (BOXES + 2 * GUESSES) as u32; BOXES], 0);
        while exact < GUESSES {
            weights[exact] *= 3;
            exact += 1;
        }
        Self { weights, preference: NO_PREFERENCE * 3 / 2, lessons: 0 }
    };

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
        let (mut heights, mut boxes) = ([0u32; 257], [(0, 0, 0); BOXES]);
        for (number, (weight, shape)) in self.weights.iter().zip(&mut boxes).enumerate() {
            let (centre, radius) = (guesses[number % GUESSES].max(first).min(last), RADII[number / GUESSES]);
            let (start, end) =
                ((centre - radius).max(first) as usize, (centre + radius).min(last) as usize + 1);
            let height = weight / (end - start) as u32 + 1;
            heights[start] = heights[start].wrapping_add(height);
            heights[end] = heights[end].wrapping_sub(height);
            *shape = (start, end, height);
        }
        let (mut below, mut height, mut familiar) = ([0; 257], 0u32, 0);
        for value in allowed.clone() {
            height = height.wrapping_add(heights[value]);
            heights[value] = height;
            let weight = height * if is_familiar[value] { self.preference } else { NO_PREFERENCE };
            familiar += weight * u32::from(is_familiar[value]);
            below[value + 1] = below[value] + weight;
        }
        let total = below[allowed.end];
        let value = coder
            .peek(total)
            .map_or(value, |point| below[..allowed.end].partition_point(|&start| start <= point) - 1);
        coder.interval(below[value], below[value + 1] - below[value], total);

        // Expectation-maximisation, one sample at a time: each box earns its share of the value's height.
        self.lessons += 1;
        let rate = 1024 / (self.lessons + 2).min(PATIENCE);
        let reward = (u64::from(WHOLE * rate) << 10) / u64::from(heights[value]);
        for (weight, (start, end, height)) in self.weights.iter_mut().zip(boxes) {
            let earned = (u64::from(height) * reward * u64::from((start..end).contains(&value))) >> 20;
            *weight = *weight - ((*weight * rate) >> 10) + earned as u32 + LEAST_GAIN;
        }
        let surprise =
            256 * i32::from(is_familiar[value]) - (u64::from(familiar) * 256 / u64::from(total)) as i32;
        let preference = self.preference as i32;
        self.preference = (preference + preference * surprise / 512).clamp(12, 1024) as u32;
        value
    }
}
