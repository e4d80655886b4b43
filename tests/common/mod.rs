//! Helpers that the integration tests share.
#![allow(dead_code)]

pub mod sequences;

use std::io::Write;
use std::path::{Path, PathBuf};

use indexel::{IndexedImage, Method, Options, RgbaImage};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// A folder of the public test data. Without it the test is skipped, unless `INDEXEL_REQUIRE_DATA` is set.
pub fn data_folder(name: &str) -> Option<PathBuf> {
    let root = std::env::var_os("INDEXEL_DATA").unwrap_or_else(|| "../shared".into());
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join(root).join(name);
    if folder.is_dir() {
        return Some(folder);
    }
    let notice = format!("{} is missing; set INDEXEL_DATA", folder.display());
    assert!(std::env::var_os("INDEXEL_REQUIRE_DATA").is_none(), "{notice}");
    // Written directly, because the test harness hides `eprintln!` from passing tests.
    std::io::stderr().write_all(format!("skipped: {notice}\n").as_bytes()).unwrap();
    None
}

/// Every file below `folder` with one of these extensions (any, if none is given), sorted.
pub fn files_in(folder: &Path, extensions: &[&str]) -> Vec<PathBuf> {
    let mut files = Vec::new();
    for entry in std::fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        if path.is_dir() {
            files.extend(files_in(&path, extensions));
        } else if extensions.is_empty()
            || extensions.iter().any(|wanted| path.extension() == Some(wanted.as_ref()))
        {
            files.push(path);
        }
    }
    files.sort();
    files
}

pub fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() }
}

pub fn options(method: Method, settings: &[(&str, &str)]) -> Options {
    let mut options = Options::default();
    options.method = method;
    options.verify = false;
    for (name, value) in settings {
        options.set(name, value);
    }
    options
}

/// SplitMix64: fixtures must be the same on every run.
pub struct Random(pub u64);

impl Random {
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((mixed ^ (mixed >> 31)) % bound as u64) as usize
    }
}

/// An image whose pixels copy a neighbour, but for `noise_percent` of them.
pub fn patchy_image(
    width: u32,
    height: u32,
    colours: usize,
    noise_percent: usize,
    seed: u64,
) -> IndexedImage {
    let mut random = Random(seed);
    let palette = (0..colours)
        .map(|_| {
            let [red, green, blue, alpha] =
                [256, 256, 256, 2048].map(|bound| random.below(bound).min(255) as u8);
            [red, green, blue, alpha]
        })
        .collect();
    let mut indices: Vec<u8> = Vec::new();
    for position in 0..(width * height) as usize {
        let neighbour = position.checked_sub([1, width as usize][random.below(2)]);
        let copied = neighbour.filter(|_| random.below(100) >= noise_percent).map(|at| indices[at]);
        indices.push(copied.unwrap_or_else(|| random.below(colours) as u8));
    }
    IndexedImage::new(width, height, indices, palette).unwrap()
}

/// 1×1, one row, one column, one colour, two colours and 256 colours.
pub fn edge_images() -> Vec<IndexedImage> {
    let shapes =
        [(1, 1, 1), (1, 1, 256), (97, 1, 5), (1, 97, 5), (19, 13, 1), (41, 23, 2), (2, 2, 2), (64, 48, 256)];
    shapes.into_iter().map(|(width, height, colours)| patchy_image(width, height, colours, 70, 7)).collect()
}

pub fn any_image() -> impl Strategy<Value = IndexedImage> {
    let side = || prop_oneof![1 => Just(1u32), 5 => 1..40u32];
    let colours = prop_oneof![1..5usize, 1..=256usize, Just(256)];
    (side(), side(), colours, 0..=100usize, any::<u64>())
        .prop_map(|(width, height, colours, noise, seed)| patchy_image(width, height, colours, noise, seed))
}

/// A patchy image of 256 colours, with `noise_percent` of its pixels in any colour at all.
pub fn true_colour_image(width: u32, height: u32, noise_percent: usize, seed: u64) -> RgbaImage {
    let mut random = Random(seed);
    let mut vary = |colour: [u8; 4]| match random.below(100) < noise_percent {
        true => [256, 256, 256, 3].map(|bound| (random.below(bound) * 255 / (bound - 1)) as u8),
        false => colour,
    };
    let data = patchy_image(width, height, 256, 20, seed).colours().flat_map(&mut vary).collect();
    RgbaImage::new(width, height, data).unwrap()
}

pub fn any_rgba_image() -> impl Strategy<Value = RgbaImage> {
    let side = || prop_oneof![1 => Just(1u32), 5 => 1..48u32];
    (side(), side(), 0..=100usize, any::<u64>())
        .prop_map(|(width, height, noise, seed)| true_colour_image(width, height, noise, seed))
}
