//! The encoder's search for a halftone screen. It is no part of the stream: `halftone.rs` sends what it finds.

use super::halftone::{LEVELS, MAX_PERIOD};

/// The most rows that the search for a period reads.
const SAMPLED_ROWS: usize = 96;

/// The period, and for each place in it the order of its threshold.
pub(super) fn find_screen(symbols: &[u8], width: usize) -> Option<(usize, Vec<u32>)> {
    let period = find_period(symbols, width)?;
    let (mut ones, mut cells) = (vec![0u32; period * period], 0);
    for band in symbols.chunks_exact(width * period) {
        cells += (width / period) as u32;
        for (row, ones) in band.chunks(width).zip(ones.chunks_mut(period)) {
            for cell in row.chunks_exact(period) {
                ones.iter_mut().zip(cell).for_each(|(count, &symbol)| *count += u32::from(symbol));
            }
        }
    }
    // Error diffusion makes patterns too, but they drift, and favour no place in the period.
    let is_fixed = ones.iter().max()? - ones.iter().min()? > cells / 16;
    let level =
        |count| ones.iter().filter(|&other| other < count).count() as u32 * LEVELS / ones.len() as u32;
    is_fixed.then(|| (period, ones.iter().map(level).collect()))
}

/// The shift, both across and down, under which the image is clearly most like itself.
fn find_period(symbols: &[u8], width: usize) -> Option<usize> {
    let height = symbols.len() / width;
    if width.min(height) < 4 * MAX_PERIOD {
        return None;
    }
    let mismatches = |shift: usize| -> u32 {
        let rows = (MAX_PERIOD + 1..height).step_by(height.div_ceil(SAMPLED_ROWS) | 1);
        let differ = |start: usize, back: usize| {
            let pairs = symbols[start..start + width].iter().zip(&symbols[start - back..]);
            pairs.map(|(a, b)| u32::from(a != b)).sum::<u32>()
        };
        rows.map(|y| differ(y * width, shift) + differ(y * width, shift * width)).sum()
    };
    let counts: Vec<u32> = (0..=MAX_PERIOD + 1).map(mismatches).collect();
    // At least a fifth fewer mismatches than at the shifts on either side.
    let is_dip = |&period: &usize| counts[period] * 5 < counts[period - 1].min(counts[period + 1]) * 4;
    (2..=MAX_PERIOD).filter(is_dip).min_by_key(|&period| counts[period])
}
