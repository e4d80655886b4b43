//! `mix`: exactness on every path through it, and the sizes that it promises.

mod common;

use common::{Random, any_image, data_folder, edge_images, files_in, patchy_image, seeded};
use indexel::{Effort, IndexedImage, Options, decode, encode, formats, inspect};
use proptest::prelude::*;

const BLACK_AND_WHITE: [[u8; 4]; 2] = [[0, 0, 0, 255], [255; 4]];

/// Returns the file's size.
fn round_trip(image: &IndexedImage, effort: Effort) -> usize {
    let mut options = Options::default();
    (options.effort, options.verify) = (effort, false);
    let ixl = encode(image, &options).unwrap();
    assert!(decode(&ixl).unwrap() == *image, "{}×{} at {effort}", image.width(), image.height());
    ixl.len()
}

fn draw(
    width: usize,
    height: usize,
    palette: Vec<[u8; 4]>,
    mut pixel: impl FnMut(usize, usize) -> usize,
) -> IndexedImage {
    let indices = (0..width * height).map(|at| pixel(at % width, at / width) as u8).collect();
    IndexedImage::new(width as u32, height as u32, indices, palette).unwrap()
}

fn random_palette(colours: usize, random: &mut Random) -> Vec<[u8; 4]> {
    (0..colours)
        .map(|_| [random.below(256) as u8, random.below(256) as u8, random.below(256) as u8, 255])
        .collect()
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn round_trips_any_image(image in any_image(), effort in prop::sample::select(Effort::ALL)) {
        round_trip(&image, effort);
    }

    /// Runs spill past their end, and in narrow images the rows above overlap pixels still to come.
    #[test]
    fn round_trips_nearly_flat_images_of_any_width(
        width in 1..40usize,
        colours in 2..5usize,
        rarity in 20..900usize,
        seed in any::<u64>(),
        effort in prop::sample::select(Effort::ALL),
    ) {
        let mut random = Random(seed);
        let palette = random_palette(colours, &mut random);
        round_trip(&draw(width, 6000 / width, palette, |_, _| if random.below(rarity) == 0 { random.below(colours) } else { 1 }), effort);
    }
}

#[test]
fn round_trips_edge_shapes_and_folded_rows() {
    let folded = [patchy_image(70_001, 2, 2, 1, 1), patchy_image(66_000, 1, 9, 2, 2)];
    for image in edge_images().iter().chain(&folded) {
        for &effort in Effort::ALL {
            round_trip(image, effort);
        }
    }
}

#[test]
fn noise_grows_by_at_most_one_percent_and_64_bytes() {
    let mut random = Random(3);
    for (side, bits) in [(32, 8), (120, 8), (120, 4), (200, 1)] {
        let colours = 1 << bits;
        let image = draw(side, side, random_palette(colours, &mut random), |_, _| random.below(colours));
        let packed = side * side * bits / 8 + 3 * colours;
        for &effort in Effort::ALL {
            let size = round_trip(&image, effort);
            assert!(size <= packed + packed / 100 + 64, "{size} bytes for {packed} at {effort}");
        }
    }
}

#[test]
fn a_large_blank_image_takes_under_100_bytes() {
    let blank = IndexedImage::new(4000, 4000, vec![1; 16_000_000], BLACK_AND_WHITE.to_vec()).unwrap();
    assert!(round_trip(&blank, Effort::Balanced) < 100);
}

#[test]
fn a_repeated_tile_costs_far_less_than_its_first_copy() {
    let mut random = Random(4);
    let tiles: Vec<_> = (0..8 * 256).map(|_| random.below(16)).collect();
    let layout: Vec<_> = (0..16 * 16).map(|_| random.below(8)).collect();
    let image = draw(256, 256, random_palette(16, &mut random), |x, y| {
        tiles[layout[y / 16 * 16 + x / 16] * 256 + y % 16 * 16 + x % 16]
    });
    for &effort in Effort::ALL {
        assert!(round_trip(&image, effort) < 256 * 256 / 2 / 5, "{effort}");
    }
}

#[test]
fn a_mirrored_half_is_nearly_free() {
    let half = patchy_image(40, 60, 12, 40, 5);
    let at = |x: usize, y: usize| usize::from(half.indices()[y.min(119 - y) * 40 + x.min(79 - x)]);
    let alone = round_trip(&half, Effort::Balanced);
    for (width, height) in [(80, 60), (40, 120)] {
        let doubled = round_trip(&draw(width, height, half.palette().to_vec(), at), Effort::Balanced);
        assert!(doubled < alone * 5 / 4, "{doubled} bytes against {alone}");
    }
}

#[test]
fn the_screen_of_a_halftone_is_put_to_use() {
    let mut random = Random(6);
    let mut thresholds: Vec<_> = (0..64).collect();
    (1..64).for_each(|last| thresholds.swap(last, random.below(last + 1)));
    let image = draw(256, 256, BLACK_AND_WHITE.to_vec(), |x, y| {
        usize::from((x + y) / 8 > thresholds[y % 8 * 8 + x % 8])
    });
    let plain = encode(&image, &common::options(indexel::Method::Bitplane, &[])).unwrap().len();
    for &effort in Effort::ALL {
        assert!(round_trip(&image, effort) < plain / 3, "{effort}");
    }
}

/// The smallest file of each class; `make bench` covers the rest.
#[test]
fn corpus_images_round_trip_and_shrink_with_effort() {
    let Some(corpus) = data_folder("corpus") else { return };
    for class in ["diagram", "grey", "halftone", "map", "photo", "pixelart", "scan", "screenshot"] {
        let mut files = files_in(&corpus.join(class), &["png", "gif"]);
        files.sort_by_key(|file| file.metadata().unwrap().len());
        let source = std::fs::read(&files[0]).unwrap();
        let image = formats::read(&source).unwrap();
        let [fast, balanced, max] =
            [Effort::Fast, Effort::Balanced, Effort::Max].map(|effort| round_trip(&image, effort));
        assert!(
            max < balanced && balanced < fast && fast < source.len(),
            "{:?}: {fast}, {balanced}, {max}",
            files[0]
        );
    }
}

#[test]
fn a_ramp_of_greys_takes_a_few_bytes() {
    let image = draw(16, 16, (0..=255).map(|grey| [grey, grey, grey, 255]).collect(), |x, y| y * 16 + x);
    let info = inspect(&encode(&image, &Options::default()).unwrap()).unwrap();
    assert!(info.total_bytes - info.payload_bytes < 40);
}
