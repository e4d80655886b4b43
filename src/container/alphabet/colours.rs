//! Codes a list of colours, each channel from the earlier colours that are most like it so far.

use super::mixture::{GUESSES, Mixture};
use crate::Rgba;
use crate::entropy::Coder;

/// Alpha, green, red, blue.
fn in_coding_order([red, green, blue, alpha]: Rgba) -> [u8; 4] {
    [alpha, green, red, blue]
}

/// `is_sorted` promises that the colours never fall, in coding order.
pub(super) fn code(coder: &mut impl Coder, colours: &mut [Rgba], is_sorted: bool) {
    let is_opaque = coder.uniform(colours.iter().all(|colour| colour[3] == 255).into(), 2) == 1;
    let mut mixtures = vec![Mixture::new(); 4 * 4];
    let mut is_familiar = [false; 256];
    (is_familiar[0], is_familiar[255]) = (true, true);
    // Three made-up colours stand in for the history that the first ones lack.
    let mut history = vec![[255 * i32::from(is_opaque), 0, 0, 0]; 3];

    for colour in colours {
        let last = history[history.len() - 1];
        let mut entry = in_coding_order(*colour).map(i32::from);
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
            let guesses = guesses(&history, &entry, channel);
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
        *colour = [entry[2], entry[1], entry[3], entry[0]].map(|value| value as u8);
        history.push(entry);
    }
}

/// Likely values for `entry[channel]`. Only the channels before it are read.
fn guesses(history: &[[i32; 4]], entry: &[i32; 4], channel: usize) -> [i32; GUESSES] {
    let back = |steps: usize| history[history.len().saturating_sub(steps)];
    let (last, trend) = (back(1)[channel], 2 * back(1)[channel] - back(2)[channel]);
    // Colours on one ramp differ by about the same amount in every channel.
    let along = |other: [i32; 4]| {
        other[channel] + if channel < 2 { 0 } else { entry[channel - 1] - other[channel - 1] }
    };
    match channel {
        0 | 1 => [
            last,
            trend,
            last + 1,
            back(2)[channel],
            last + back(2)[channel] - back(3)[channel],
            back(3)[channel],
            last + 2,
            255,
        ],
        2 => [
            last,
            trend,
            entry[1],
            along(back(1)),
            along(back(2)),
            along(back(3)),
            along(back(4)),
            along(back(5)),
        ],
        _ => {
            let mut nearest = [(i32::MAX, back(1)); 3];
            for (age, &other) in history.iter().rev().enumerate() {
                let (green, red) = (entry[1] - other[1], entry[2] - other[2]);
                let mut rival = ((red - green).abs() * 6 + green.abs() + red.abs() + age as i32 / 16, other);
                for kept in &mut nearest {
                    if rival.0 < kept.0 {
                        std::mem::swap(kept, &mut rival);
                    }
                }
            }
            let [first, second, third] = nearest.map(|(_, other)| other);
            let hue_trend = first[3] + 2 * (entry[1] - first[1]) - (entry[2] - first[2]);
            [last, trend, entry[1], entry[2], along(first), along(second), along(third), hue_trend]
        }
    }
}
