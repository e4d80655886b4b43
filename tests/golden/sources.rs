//! Draws the golden files' sources. Each kind of image takes its own path through `mix`.

use indexel::{IccProfile, IndexedImage, Metadata, Resolution, ResolutionUnit, Rgba};

use crate::common::{Random, patchy_image};

pub type Draw = fn() -> IndexedImage;

pub const IMAGES: &[(&str, Draw)] = &[
    ("drawing", || drawing(64, 48)),
    // Large enough for saturated counts and distant matches.
    ("tiles", || drawing(640, 400)),
    ("photo", || photo(96, 72)),
    ("grey", grey),
    ("text", || text(120, 48, 120)),
    // Mostly blank paper, which is not taken for error diffusion.
    ("page", || text(600, 420, 200)),
    ("ordered", ordered),
    ("diffused", diffused),
    ("noise", noise),
    ("blank", || paint(70, 50, vec![[9, 80, 200, 255]], |_, _| 0)),
    ("palette", palette),
    ("shuffled", shuffled),
    ("metadata", metadata),
    ("srgb", srgb),
];

pub const WORDS: &str = "words";

pub fn paint(
    width: usize,
    height: usize,
    palette: Vec<Rgba>,
    mut index: impl FnMut(usize, usize) -> usize,
) -> IndexedImage {
    let indices = (0..width * height).map(|at| index(at % width, at / width) as u8).collect();
    IndexedImage::new(width as u32, height as u32, indices, palette).unwrap()
}

pub fn greys(levels: usize) -> Vec<Rgba> {
    (0..levels).map(|level| (level * 255 / (levels - 1)) as u8).map(|grey| [grey, grey, grey, 255]).collect()
}

/// Hills of brightness from 20 to 235.
pub fn shade(x: usize, y: usize) -> usize {
    let wave = |phase: usize| (phase % 216).abs_diff(108);
    20 + (wave(x * 3 + y) + wave(y * 4 + x * x / 40)).min(215)
}

/// Flat ground with repeated sprites, whose right half mirrors the left.
fn drawing(width: usize, height: usize) -> IndexedImage {
    let sprites = patchy_image(16, 16 * 3, 24, 16, 1);
    let mut random = Random(2);
    let choices: Vec<_> = (0..width * height / 256).map(|_| random.below(5)).collect();
    paint(width, height, sprites.palette().to_vec(), |x, y| {
        let x = x.min(width - 1 - x);
        match choices[y / 16 * (width / 16) + x / 16] {
            sprite @ 0..3 => sprites.indices()[(sprite * 16 + y % 16) * 16 + x % 16].into(),
            _ => usize::from(x + y < width / 2),
        }
    })
}

/// Two noisy channels, quantised to a grid of colours.
pub fn photo(width: usize, height: usize) -> IndexedImage {
    let colour = |index: u8| [index / 8 * 30 + 9, index / 8 * 14 + index % 8 * 17, index % 8 * 33, 255];
    let mut random = Random(3);
    paint(width, height, (0..64).map(colour).collect(), |x, y| {
        let [first, second] = [shade(x, y), shade(y, x)].map(|level| (level + random.below(41) - 20) / 32);
        first * 8 + second
    })
}

fn grey() -> IndexedImage {
    let mut random = Random(4);
    paint(80, 48, greys(256), |x, y| shade(x, y) + random.below(5) + random.below(5))
}

/// Lines of made-up letters, with blank rows between them and a little dirt.
pub fn text(width: usize, height: usize, line_length: usize) -> IndexedImage {
    let letters = patchy_image(6, 9 * 7, 2, 35, 5);
    let mut random = Random(6);
    let script: Vec<_> = (0..width * height / 96).map(|_| random.below(9)).collect();
    paint(width, height, greys(2), |x, y| {
        let letter = script[y / 12 * (width / 8) + x / 8];
        let is_set = letter < 7 && x < line_length && x % 8 < 6 && y % 12 < 9 && y / 12 % 4 != 3;
        let is_ink = is_set && letters.indices()[(letter * 9 + y % 12) * 6 + x % 8] == 1;
        usize::from(is_ink == (is_set && random.below(300) == 0))
    })
}

fn ordered() -> IndexedImage {
    const BAYER: [[usize; 4]; 4] = [[0, 8, 2, 10], [12, 4, 14, 6], [3, 11, 1, 9], [15, 7, 13, 5]];
    paint(128, 96, greys(2), |x, y| usize::from(shade(x / 2, y / 2) > BAYER[y % 4][x % 4] * 16 + 8))
}

/// Floyd–Steinberg.
fn diffused() -> IndexedImage {
    let mut errors = [[0; 130]; 61];
    paint(128, 60, greys(2), |x, y| {
        let sum = shade(x, y) as i32 + errors[y][x + 1] / 16;
        let error = if sum > 127 { sum - 255 } else { sum };
        for (column, row, weight) in [(2, 0, 7), (0, 1, 3), (1, 1, 5), (2, 1, 1)] {
            errors[y + row][x + column] += error * weight;
        }
        usize::from(sum > 127)
    })
}

fn noise() -> IndexedImage {
    let mut random = Random(7);
    paint(40, 32, greys(256), |_, _| random.below(256))
}

/// An unsorted palette with alpha, and with unused and duplicate entries.
fn palette() -> IndexedImage {
    let image = patchy_image(24, 20, 20, 25, 8);
    let mut palette = patchy_image(1, 1, 50, 0, 9).palette().to_vec();
    palette[7] = palette[3];
    palette[12][3] = 0;
    palette.extend([[0, 0, 0, 255]; 6]);
    paint(24, 20, palette, |x, y| usize::from(image.indices()[y * 24 + x]) * 9 % 47)
}

/// A palette that is cheapest to store sorted, with its order after it.
fn shuffled() -> IndexedImage {
    let colour = |step: u8| [step * 4, step * 3 + 20, 250 - step * 2, 255];
    let (mut palette, mut random) = ((0..60).map(colour).collect::<Vec<_>>(), Random(13));
    for place in 1..palette.len() {
        palette.swap(place, random.below(place + 1));
    }
    paint(15, 8, palette, |x, y| y / 2 * 15 + x)
}

/// Every field that is stored as a value.
pub fn metadata() -> IndexedImage {
    let mut data = b"\0\0\x01\x2enone\x04\x30\0\0mntrRGB XYZ ".to_vec();
    data.extend((0..139u16).flat_map(|step| (step * step * 3).to_be_bytes()));
    let mut metadata = Metadata::default();
    metadata.icc_profile = Some(IccProfile { name: b"\xc9cran".to_vec(), data });
    metadata.gamma = Some(55556);
    metadata.chromaticities = Some([31400, 35100, 68000, 32000, 26500, 69000, 15000, 6000]);
    metadata.cicp = Some([12, 13, 0, 1]);
    metadata.resolution = Some(Resolution { x: 2, y: 3, unit: ResolutionUnit::Unknown });
    metadata.orientation = Some(6);
    patchy_image(9, 5, 3, 30, 10).with_metadata(metadata)
}

/// The usual values, which have short forms.
fn srgb() -> IndexedImage {
    let mut metadata = Metadata::default();
    metadata.gamma = Some(45455);
    metadata.chromaticities = Some([31270, 32900, 64000, 33000, 30000, 60000, 15000, 6000]);
    metadata.srgb_intent = Some(1);
    metadata.resolution = Some(Resolution { x: 3780, y: 3780, unit: ResolutionUnit::Metre });
    patchy_image(1, 30, 4, 30, 11).with_metadata(metadata)
}

pub fn words() -> Vec<u8> {
    let words =
        ["the ", "pixel ", "palette ", "plane ", "escapes ", "counts ", "a ", "größe ", "of ", "0x7f; "];
    let mut random = Random(12);
    (0..300).flat_map(|_| words[random.below(words.len())].bytes()).collect()
}
