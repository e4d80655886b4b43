//! Codes a list of colours, each channel from the earlier colours that are most like it so far.

use super::mixture::{GUESSES, Mixture};
use crate::Rgba;
use crate::container::one_of;
use crate::entropy::Coder;

/// The colours that the guesses follow.
const RECENT: usize = 5;

/// Alpha, green, red, blue.
fn in_coding_order([red, green, blue, alpha]: Rgba) -> [u8; 4] {
    [alpha, green, red, blue]
}

/// `is_sorted` promises that the colours never fall, in coding order.
pub(super) fn code<C: Coder>(coder: &mut C, colours: &mut [Rgba], is_sorted: bool) {
    let is_opaque =
        one_of(coder, (!C::DECODES && colours.iter().all(|colour| colour[3] == 255)).into(), 2) == 1;
    let mut mixtures = [Mixture::NEW; 4 * 4];
    let mut is_familiar = [false; 256];
    (is_familiar[0], is_familiar[255]) = (true, true);
    // Newest first. Made-up colours at its end stand in for the history that the first ones lack.
    let mut history = [[255 * i32::from(is_opaque), 0, 0, 0]; 256 + RECENT];

    for (colour, place) in colours.iter_mut().zip((0..256).rev()) {
        let last = history[place + 1];
        let mut entry = if C::DECODES { [0; 4] } else { in_coding_order(*colour).map(i32::from) };
        let mut ties = is_sorted;
        for channel in 0..4 {
            if channel == 0 && is_opaque {
                entry[0] = 255;
                continue;
            }
            let situation = match channel {
                0 => 0,
                1 => usize::from(entry[0] != last[0]),
                2 => usize::from(ties) * 2 + usize::from(last[2] == last[1]),
                _ => {
                    if entry[2] == entry[1] {
                        1
                    } else if entry[2] == 0 || entry[2] == 255 {
                        2
                    } else {
                        0
                    }
                }
            };
            let allowed = if ties { last[channel] as usize } else { 0 }..256;
            let guesses = guesses(&history[place + 1..], &entry, channel);
            let value = mixtures[channel * 4 + situation].code(
                coder,
                entry[channel] as usize,
                allowed,
                guesses,
                &is_familiar,
            );
            is_familiar[value] = true;
            entry[channel] = value as i32;
            ties &= entry[channel] == last[channel];
        }
        *colour = [entry[2] as u8, entry[1] as u8, entry[3] as u8, entry[0] as u8];
        history[place] = entry;
    }
}

/// Likely values for `entry[channel]`. Only the channels before it are read.
fn guesses(history: &[[i32; 4]], entry: &[i32; 4], channel: usize) -> [i32; GUESSES] {
    let mut models = *history.first_chunk::<RECENT>().expect("made-up colours end the history");
    let (last, second, third) = (models[0][channel], models[1][channel], models[2][channel]);
    let mut guesses =
        [last, 2 * last - second, last + 1, second, last + second - third, third, last + 2, 255];
    if channel < 2 {
        return guesses;
    }
    if channel == 3 {
        find_nearest(history, entry, &mut models[1..4]);
    }
    guesses[2] = entry[1];
    for (guess, model) in guesses[3..].iter_mut().zip(&models) {
        // Colours on one ramp differ by about the same amount in every channel.
        *guess = model[channel] + entry[channel - 1] - model[channel - 1];
    }
    if channel == 3 {
        let [_, green, red, blue] = models[1];
        let hue_trend = blue + 2 * (entry[1] - green) - (entry[2] - red);
        (guesses[3], guesses[7]) = (entry[2], hue_trend);
    }
    guesses
}

/// Finds the three colours whose green and red are most like the entry's.
fn find_nearest(history: &[[i32; 4]], entry: &[i32; 4], nearest: &mut [[i32; 4]]) {
    let mut distances = [i32::MAX; 3];
    for (age, &(mut other)) in history.iter().enumerate() {
        let (green, red) = (entry[1] - other[1], entry[2] - other[2]);
        let mut distance = (red - green).abs() * 6 + green.abs() + red.abs() + age as i32 / 16;
        for (kept, kept_distance) in nearest.iter_mut().zip(&mut distances) {
            if distance < *kept_distance {
                std::mem::swap(kept, &mut other);
                std::mem::swap(kept_distance, &mut distance);
            }
        }
    }
}
