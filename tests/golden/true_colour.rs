//! Draws the golden files' sources that have more than 256 colours. Each takes its own path through `screen`.

use indexel::{Rgba, RgbaImage};

use crate::common::{Random, patchy_image};
use crate::sources::{metadata, shade};

pub type Draw = fn() -> RgbaImage;

pub const IMAGES: &[(&str, Draw)] = &[
    ("window", || window(160, 96)),
    ("landscape", || landscape(64, 48)),
    ("glass", glass),
    // Alpha, but no chroma.
    ("smoke", || {
        paint(48, 40, |x, y| [shade(x, y), shade(x, y), shade(x, y), shade(y, x)].map(|level| level as u8))
    }),
    ("confetti", confetti),
    // Neighbours wrap around such short rows.
    ("thread", || landscape(1, 400)),
    ("ribbon", || landscape(2, 200)),
    ("profiled", profiled),
];

fn paint(width: usize, height: usize, mut colour: impl FnMut(usize, usize) -> Rgba) -> RgbaImage {
    let data = (0..width * height).flat_map(|at| colour(at % width, at / width)).collect();
    RgbaImage::new(width as u32, height as u32, data).unwrap()
}

/// Anti-aliased letters in several inks, between a title bar with a ramp and a row of symmetric icons.
pub fn window(width: usize, height: usize) -> RgbaImage {
    const INKS: [[usize; 3]; 4] = [[20, 20, 30], [200, 30, 40], [10, 90, 220], [30, 140, 60]];
    let (letters, icons) = (patchy_image(7, 10 * 20, 6, 45, 31), patchy_image(8, 8 * 10, 200, 60, 32));
    let mut random = Random(33);
    let script: Vec<_> = (0..width * height / 96).map(|_| random.below(26)).collect();
    paint(width, height, |x, y| {
        let (letter, fold) = (script[y / 12 * (width / 8) + x / 8], |at: usize| (at % 16).min(15 - at % 16));
        if y < 12 {
            [(x * 255 / width) as u8, (90 + y * 5) as u8, (x / 3 + y) as u8, 255]
        } else if height - y <= 16 {
            let index = icons.indices()[(x / 16 % 10 * 8 + fold(height - 1 - y)) * 8 + fold(x)];
            let [red, green, blue, _] = icons.palette()[usize::from(index)];
            [red, green, blue, 255]
        } else {
            let is_set = letter < 20 && x % 8 < 7 && y % 12 < 10 && y / 12 % 4 != 3;
            let cover = if is_set { letters.indices()[(letter * 10 + y % 12) * 7 + x % 8].into() } else { 0 };
            let ink = INKS[(x / 56 + y / 12) % INKS.len()];
            let [red, green, blue] = ink.map(|level| ((level * cover + 245 * (5 - cover)) / 5) as u8);
            [red, green, blue, 255]
        }
    })
}

/// Hills with noise, most of which the channels share.
pub fn landscape(width: usize, height: usize) -> RgbaImage {
    let mut random = Random(34);
    paint(width, height, |x, y| {
        let light = shade(x, y) + random.below(2 + x % 40 / 3);
        [light * 3 / 4 + random.below(3), light, (light + shade(y, x)) / 2 + random.below(2), 255]
            .map(|level| level as u8)
    })
}

/// A disc with a soft edge. The colours go on where it is clear.
fn glass() -> RgbaImage {
    paint(56, 44, |x, y| {
        let alpha = 700usize.saturating_sub(2 * (x.abs_diff(28).pow(2) + y.abs_diff(22).pow(2))).min(255);
        [shade(x, y / 2), 250 - 3 * y, x * 4, alpha].map(|level| level as u8)
    })
}

/// Its profile ends in a curve whose steps grow too steep to be predicted.
fn profiled() -> RgbaImage {
    let (mut metadata, mut level) = (metadata().metadata().clone(), 0u16);
    for step in (0..20).chain(1016..1032) {
        level += step;
        metadata.icc_profile.as_mut().unwrap().data.extend(level.to_be_bytes());
    }
    landscape(20, 16).with_metadata(metadata)
}

/// Noise, which is stored plainly.
fn confetti() -> RgbaImage {
    let mut random = Random(35);
    paint(24, 16, |_, _| [0; 4].map(|_| random.below(256) as u8))
}

/// A window with a photograph in it.
pub fn desktop() -> RgbaImage {
    let (window, photo) = (window(800, 480), landscape(120, 70));
    paint(800, 480, |x, y| match (x.wrapping_sub(500), y.wrapping_sub(200)) {
        (x @ 0..120, y @ 0..70) => photo.pixels()[y * 120 + x],
        _ => window.pixels()[y * 800 + x],
    })
}
