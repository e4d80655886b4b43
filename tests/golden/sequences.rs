//! `sequences/SOURCE.METHOD-REVISION.VARIANT.ixl` holds the frames or pages of `sequences/SOURCE.png` or `.tif`.

use std::fs;

use indexel::{Delay, Effort, Limits, Method, Options, RgbaImage};

use crate::cases::Case;
use crate::common::sequences::{apng, document, in_rgba, read_all, restore_all, screencast, sprite, tiff};
use crate::common::{files_in, patchy_image, true_colour_image};
use crate::{ADD_MISSING, add, folder, true_colour};

type Draw = fn() -> Vec<u8>;

const ANIMATIONS: &[(&str, Draw)] = &[
    ("sprite", || apng(&sprite(30), 0)),
    ("terminal", || apng(&screencast(400, 240, 26, false), 1)),
    ("editor", || apng(&screencast(200, 120, 26, true), 300)),
    ("timing", timing),
    ("parade", || parade(false)),
    ("pageant", || parade(true)),
];
const DOCUMENTS: &[(&str, Draw)] = &[("letter", || tiff(&document(4))), ("brochure", brochure)];

/// Delays of every length, in several kinds of tick.
fn timing() -> Vec<u8> {
    let fractions =
        (0..16).flat_map(|bits| [((1 << bits) - 1, 100), (1 << bits, [30, 1000, 65521][bits % 3])]);
    let delays = fractions.map(|(ticks, per_second)| Delay::new(ticks, per_second).unwrap());
    apng(&Vec::from_iter(sprite(2).into_iter().cycle().map(|frame| frame.0).zip(delays)), 0)
}

/// A figure with seven poses crosses a stage so wide that the changed rows overflow the model's history.
/// A frame takes under a mebibyte of it, so any other size of history holds another number of frames.
fn parade(is_true_colour: bool) -> Vec<u8> {
    const WIDTH: usize = 8400;
    const HEIGHT: usize = 24;
    let poses: Vec<_> = (0..7).map(|pose| patchy_image(8, HEIGHT as u32, 12, 40, 40 + pose)).collect();
    let scenery = true_colour::landscape(if is_true_colour { 16 } else { 1 }, HEIGHT);
    let draw = |number: usize| {
        let mut pixels = vec![[240, 230, 200, 255]; WIDTH * HEIGHT];
        for (y, row) in pixels.chunks_mut(WIDTH).enumerate() {
            let wing = scenery.pixels().chunks(scenery.width() as usize).nth(y).unwrap();
            row[..wing.len()].copy_from_slice(wing);
            let figure = poses[number % 7].colours().skip(y * 8).take(8);
            row[50 + number * 3..]
                .iter_mut()
                .zip(figure)
                .for_each(|(pixel, [r, g, b, _])| *pixel = [r, g, b, 255]);
        }
        let image = RgbaImage::new(WIDTH as u32, HEIGHT as u32, pixels.into_flattened()).unwrap();
        (image.into(), Delay::new(1, 10).unwrap())
    };
    apng(&Vec::from_iter((0..if is_true_colour { 58 } else { 40 }).map(draw)), 0)
}

/// The first page is in true colour.
fn brochure() -> Vec<u8> {
    tiff(&[vec![(true_colour_image(30, 30, 90, 1).into(), Delay::ZERO)], document(2)].concat())
}

fn cases() -> Vec<Case> {
    let mut cases = vec![
        Case::new(Method::Mix, "letter", "default", &|_| {}),
        Case::new(Method::Mix, "letter", "striped", &|options| options.stripe_rows = Some(19)),
        Case::new(Method::Screen, "sprite", "pixels-only", &|options| options.pixels_only = true),
        // Named for `screen`, which codes one of its pages.
        Case::new(Method::Screen, "brochure", "default", &|options| *options = Options::default()),
        Case::new(Method::Screen, "timing", "default", &|_| {}),
        Case::new(Method::Screen, "parade", "fast", &|options| options.effort = Effort::Fast),
    ];
    for source in ["sprite", "terminal", "editor", "pageant"] {
        let at = |&effort: &Effort| {
            Case::new(Method::Screen, source, effort.name(), &|options| options.effort = effort)
        };
        cases.extend(Effort::ALL.iter().map(at));
    }
    cases
}

fn source_path(source: &str) -> std::path::PathBuf {
    let is_document = DOCUMENTS.iter().any(|(name, _)| *name == source);
    folder("sequences").join(source).with_extension(if is_document { "tif" } else { "png" })
}

#[test]
fn every_case_has_its_file_and_every_file_decodes_to_its_source() {
    for Case { name, .. } in cases() {
        assert!(folder("sequences").join(&name).exists(), "run `{ADD_MISSING}` to write {name}");
    }
    for path in files_in(&folder("sequences"), &["ixl"]) {
        let name = path.file_name().unwrap().to_str().unwrap();
        let source = read_all(&fs::read(source_path(name.split('.').next().unwrap())).unwrap());
        // The parade has no palette, but few enough colours that the encoder makes one.
        let keeps_only_colours = name.contains("pixels-only") || name.starts_with("parade");
        let kept = |whole| if keeps_only_colours { in_rgba(whole) } else { whole };
        let decoded = restore_all(&fs::read(&path).unwrap(), &Limits::default());
        assert!(
            decoded.map(kept) == Ok(kept(source)),
            "a released format has changed; undo that, or add a revision: {name}"
        );
    }
}

#[test]
#[ignore = "writes the golden files that are missing"]
fn add_missing_files() {
    for (name, draw) in ANIMATIONS.iter().chain(DOCUMENTS) {
        add(source_path(name), draw);
    }
    for Case { name, source, options } in cases() {
        add(folder("sequences").join(name), &|| {
            indexel::encode_image(&fs::read(source_path(source)).unwrap(), &options).unwrap()
        });
    }
}
