//! The classic coders against plain models of their definitions.

mod common;
mod reference;

use common::{data_folder, edge_images, options, patchy_image};
use indexel::{IndexedImage, Method, compress_bytes, encode, formats, inspect};
use reference::{COMPASS, Ppm, Symbols, THREE_LINE, plane_bits};

fn payload_bytes(image: &IndexedImage, method: Method, settings: &[(&str, &str)]) -> usize {
    inspect(&encode(image, &options(method, settings)).unwrap()).unwrap().payload_bytes
}

/// The promise is 0.1% + 8 bytes. Two bytes is what the coder keeps to, and shows smaller slips of a model.
fn assert_ideal(bytes: usize, ideal_bits: f64, case: impl std::fmt::Debug) {
    assert!((bytes as f64 - ideal_bits / 8.0).abs() <= 2.0, "{case:?}: {bytes} against {}", ideal_bits / 8.0);
}

fn generated_images() -> Vec<IndexedImage> {
    let mut images = edge_images();
    images.extend([patchy_image(90, 40, 6, 3, 1), patchy_image(50, 40, 40, 25, 2)]);
    images
}

fn planes_bits(symbols: &Symbols, lowest: u32, gray: bool, template: &[(i32, i32)], limit: u32) -> f64 {
    let codes = symbols.map(256, |symbol| if gray { symbol ^ (symbol >> 1) } else { symbol });
    (lowest..symbols.planes()).map(|plane| plane_bits(&codes, plane, template, limit)).sum()
}

#[test]
fn bitplane_under_each_option() {
    let two_line =
        [(-3, -1), (-2, -1), (-1, -1), (0, -1), (1, -1), (2, -1), (-4, 0), (-3, 0), (-2, 0), (-1, 0)];
    let templates: [(&str, &[(i32, i32)]); 6] = [
        ("three-line", THREE_LINE),
        ("two-line", &two_line),
        ("1-norm-6", COMPASS),
        ("2-norm-1", &COMPASS[..1]),
        ("-3,0 -4,0 17,-1 -20,-2 0,-9", &[(-3, 0), (-4, 0), (17, -1), (-20, -2), (0, -9)]),
        ("", &[]),
    ];
    for image in generated_images() {
        for (name, template) in templates {
            for (gray, limit) in [(false, 65535), (true, 30), (false, 2)] {
                let settings =
                    [("template", name), ("gray", &gray.to_string()), ("rescale", &limit.to_string())];
                let ideal = planes_bits(&Symbols::of(&image), 0, gray, template, limit);
                assert_ideal(payload_bytes(&image, Method::Bitplane, &settings), ideal, settings);
            }
        }
    }
}

#[test]
fn ppm_under_each_escape_method_and_option() {
    let variants = [
        (Ppm::DEFAULT, vec![]),
        (Ppm { order: 0, rescale: 50, ..Ppm::DEFAULT }, vec![("order", "0"), ("rescale", "50")]),
        (Ppm { order: 6, ..Ppm::DEFAULT }, vec![("order", "6")]),
        (
            Ppm { order: 3, full_exclusion: false, ..Ppm::DEFAULT },
            vec![("order", "3"), ("exclusion", "lazy")],
        ),
        (
            Ppm { full_counting: true, rescale: 9, ..Ppm::DEFAULT },
            vec![("counting", "full"), ("rescale", "9")],
        ),
        (Ppm { template: &[(3, -2), (-1, 0)], ..Ppm::DEFAULT }, vec![("template", "3,-2 -1,0")]),
    ];
    for image in generated_images() {
        for (variant, settings) in &variants {
            for escape in ['a', 'b', 'c', 'd'] {
                let (model, name) = (Ppm { escape, ..*variant }, escape.to_string());
                let bytes =
                    payload_bytes(&image, Method::Ppm, &[&settings[..], &[("escape", &name)]].concat());
                assert_ideal(bytes, model.bits(&Symbols::of(&image)), model);
            }
        }
    }
}

#[test]
fn combined_is_top_planes_then_ppm() {
    for colours in [2, 11, 16, 17, 40, 256] {
        let image = patchy_image(60, 50, colours, 40, 3);
        let symbols = Symbols::of(&image);
        let low_bits = Ppm::DEFAULT.bits(&symbols.map(colours.min(16), |symbol| symbol & 15));
        for gray in [false, true] {
            let bytes = payload_bytes(&image, Method::Combined, &[("gray", &gray.to_string())]);
            assert_ideal(
                bytes,
                planes_bits(&symbols, 4, gray, THREE_LINE, 65535) + low_bits,
                (colours, gray),
            );
        }
    }
}

#[test]
fn ppmc_at_each_order_and_exclusion() {
    let text = &include_bytes!("../LICENSE").repeat(2);
    for order in 0..=4 {
        for (exclusion, full_exclusion) in [("full", true), ("lazy", false)] {
            let template = &[(-1, 0), (-2, 0), (-3, 0), (-4, 0)];
            let model = Ppm { template, order, escape: 'c', full_exclusion, campos: true, ..Ppm::DEFAULT };
            let options = options(Method::Ppmc, &[("order", &order.to_string()), ("exclusion", exclusion)]);
            let bytes = inspect(&compress_bytes(text, &options).unwrap()).unwrap().payload_bytes;
            assert_ideal(bytes, model.bits_for_bytes(text), model);
        }
    }
}

#[test]
fn defaults_on_a_real_image_large_enough_to_rescale() {
    let Some(corpus) = data_folder("corpus") else { return };
    let image = formats::read(&std::fs::read(corpus.join("diagram/maxima-bodegain4.png")).unwrap()).unwrap();
    let symbols = Symbols::of(&image);
    assert_ideal(
        payload_bytes(&image, Method::Bitplane, &[]),
        planes_bits(&symbols, 0, false, THREE_LINE, 65535),
        "bitplane",
    );
    for escape in ['a', 'b', 'c', 'd'] {
        let bytes = payload_bytes(&image, Method::Ppm, &[("escape", &escape.to_string())]);
        assert_ideal(bytes, Ppm { escape, ..Ppm::DEFAULT }.bits(&symbols), escape);
    }
}
