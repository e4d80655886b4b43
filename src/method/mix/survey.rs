//! The encoder's look at a stripe before coding it. None of this is part of the stream: `plan.rs` sends what
//! it finds, so the rules here can change without a new revision.

use super::context::GOLDEN_RATIO;
use super::plan::{BALANCED, FAST, MAX, Plan};

/// One patch in so many is looked at.
const SAMPLING: u64 = 16;

/// Percentages of a stripe's patches of 8×2 pixels.
struct Patches {
    /// Not seen before.
    novel: u64,
    /// Busy, and part of a repeat too large to be an accident.
    repeated: u64,
    /// Not flat, yet the same in both rows.
    doubled: u64,
}

/// The pixels that differ from the one to their left or above. Those are what fills the tables.
pub(super) fn busy_pixels(symbols: &[u8], width: usize) -> u32 {
    let pixels = symbols[width..].iter().zip(&symbols[width - 1..]).zip(symbols);
    let busy = pixels.map(|((symbol, left), above)| u32::from((symbol != left) | (symbol != above)));
    width as u32 + busy.sum::<u32>()
}

pub(super) fn choose_plan(symbols: &[u8], width: usize, colours: usize, effort: usize) -> Plan {
    let Patches { novel, repeated, doubled } = sample_patches(symbols, width);
    // A small stripe is quick with the model for drawings too, so it gets the benefit of the doubt.
    let least_novel_percent = match symbols.len() {
        // A sprite is too small to repeat itself, but has few colours.
        ..16_000 if colours <= 48 => u64::MAX,
        ..16_000 => 92,
        16_000..100_000 => 80,
        100_000..200_000 if effort > FAST => 80,
        _ => 45,
    };
    let (is_textured, effort) = match (novel, repeated) {
        // An enlarged photograph: the photo model would pay for every copy of a pixel.
        (20.., ..3) if doubled >= 35 && effort > FAST => (true, MAX),
        (_, ..3) if novel >= least_novel_percent => (true, effort),
        // Busy tiles are all a matter of finding the match, which the quickest search does too badly.
        (15.., 15..) => (false, effort.max(BALANCED)),
        _ => (false, effort),
    };
    Plan { is_textured, effort }
}

fn sample_patches(symbols: &[u8], width: usize) -> Patches {
    let size_bits = symbols.len().ilog2().clamp(12, 22) - 3;
    let (mut seen, mut novel, mut repeated, mut doubled) = (vec![(0, 0); 1 << size_bits], 0, 0, 0);
    let rows = &symbols[width..];
    for (place, (run, above)) in rows.array_windows().zip(symbols.array_windows()).enumerate() {
        let (run, above) = (u64::from_le_bytes(*run), u64::from_le_bytes(*above));
        let hash =
            (run.wrapping_mul(GOLDEN_RATIO).rotate_left(32) ^ above).wrapping_mul(0xd6e8_feb8_6659_fd93);
        doubled += u64::from(run == above && run != run.rotate_left(8));
        // Sampling by content takes the same part of a pattern wherever it recurs.
        if hash < u64::MAX / SAMPLING && run != above {
            let check = (hash >> 8) as u32;
            let entry = &mut seen[(hash >> 40) as usize % (1 << size_bits)];
            let (last_check, last_place) = std::mem::replace(entry, (check, place as u32));
            novel += u64::from(last_check != check);
            let is_busy = (run ^ above).to_le_bytes().iter().filter(|&&byte| byte != 0).count() > 4;
            let below = |start: usize| {
                [1, 2].map(|row| rows.get(start + row * width..).and_then(<[u8]>::first_chunk::<8>))
            };
            repeated +=
                u64::from(last_check == check && is_busy && below(place) == below(last_place as usize));
        }
    }
    let percentage = |count: u64| count * SAMPLING * 100 / symbols.len() as u64;
    Patches {
        novel: percentage(novel),
        repeated: percentage(repeated),
        doubled: percentage(doubled) / SAMPLING,
    }
}
