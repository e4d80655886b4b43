//! Images of any number of colours through the library, and the parts of the file that carry them.
#![cfg(feature = "full")]

mod common;
#[path = "mutation/envelope.rs"]
mod envelope;

use std::collections::HashSet;
use std::time::Duration;

use common::{any_image, any_rgba_image, options, patchy_image, seeded, true_colour_image};
use envelope::{body_of, seal};
use indexel::formats::{self, OutputFormat};
use indexel::{Content, Effort, ErrorKind, IccProfile, Image, Limits, Metadata, Method, Options, RgbaImage};
use indexel::{decode, decode_frames, decode_image, encode, encode_image, inspect, restore_image};
use proptest::prelude::*;

/// Positions in a body.
const FLAGS: usize = 1;
const EXTENSION: usize = 2;

fn many_colours() -> RgbaImage {
    true_colour_image(30, 20, 80, 1)
}

fn screen(effort: Effort, stripe_rows: Option<u32>) -> Options {
    let mut options = options(Method::Screen, &[]);
    (options.effort, options.stripe_rows) = (effort, stripe_rows);
    options
}

fn any_screen_options() -> impl Strategy<Value = Options> {
    (prop::sample::select(Effort::ALL), prop::option::of(1..30u32))
        .prop_map(|(effort, rows)| screen(effort, rows))
}

fn altered(ixl: &[u8], change: impl FnOnce(&mut Vec<u8>)) -> indexel::Result<Image> {
    let mut body = body_of(ixl).to_vec();
    change(&mut body);
    restore_image(&seal(&body))
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn screen_keeps_every_rgba_value(image in any_rgba_image(), options in any_screen_options()) {
        let ixl = encode_image(&image, &options).unwrap();
        let stripes = options.stripe_rows.map_or(1, |rows| image.height().div_ceil(rows));
        prop_assert_eq!(inspect(&ixl).unwrap().stripes, stripes as usize);
        prop_assert_eq!(restore_image(&ixl).unwrap(), Image::Rgba(image.clone()));
        prop_assert_eq!(encode_image(image, &options).unwrap(), ixl);
    }

    #[test]
    fn screen_keeps_indices_and_palette(image in any_image(), options in any_screen_options()) {
        let ixl = encode(&image, &options).unwrap();
        prop_assert!(decode_image(&ixl).unwrap().pixels().iter().copied().eq(image.colours()));
        prop_assert_eq!(decode(&ixl).unwrap(), image);
    }

    #[test]
    fn the_number_of_colours_chooses_the_method(image in any_rgba_image()) {
        let ixl = encode_image(&image, &Options::default()).unwrap();
        let (info, colours) = (inspect(&ixl).unwrap(), image.pixels().iter().collect::<HashSet<_>>().len());
        let expected =
            if colours <= 256 { (Method::Mix, Content::Indexed, colours) } else { (Method::Screen, Content::Rgba, 0) };
        prop_assert_eq!((info.method, info.content, info.colours), expected);
        prop_assert_eq!(&decode_image(&ixl).unwrap(), &image);
        let png = formats::write_any(&image.into(), OutputFormat::Png).unwrap();
        prop_assert!(inspect(&encode_image(&png, &Options::default()).unwrap()).unwrap().method == info.method);
    }
}

#[test]
fn the_257th_colour_is_the_first_that_needs_screen() {
    for (colours, method) in [(256, Method::Mix), (257, Method::Screen)] {
        let image = RgbaImage::new(colours, 1, (0..colours).flat_map(u32::to_le_bytes).collect()).unwrap();
        assert_eq!(inspect(&encode_image(image, &Options::default()).unwrap()).unwrap().method, method);
    }
}

#[test]
fn a_file_may_be_any_kind_of_bytes() {
    const FILE: &[u8; 12] = b"P2 1 1 255 7";
    let options = Options::default();
    let expected = encode(&formats::read(FILE).unwrap(), &options);
    let owned = FILE.to_vec();
    assert_eq!(encode_image(FILE, &options), expected);
    assert_eq!(encode_image(&FILE[..], &options), expected);
    assert_eq!(encode_image(&owned, &options), expected);
}

#[test]
fn a_still_is_one_frame_and_an_error_is_the_last() {
    let ixl = encode_image(many_colours(), &Options::default()).unwrap();
    let frames = decode_frames(&ixl).map(|frame| frame.map(|frame| (frame.image, frame.delay)));
    assert_eq!(Vec::from_iter(frames), [Ok((many_colours(), Duration::ZERO))]);
    let kinds = decode_frames(&ixl[..40]).map(|frame| frame.unwrap_err().kind());
    assert_eq!(Vec::from_iter(kinds), [ErrorKind::Truncated]);
}

#[test]
fn each_refusal_names_its_remedy() {
    let (image, defaults) = (many_colours(), Options::default());
    let ixl = encode_image(&image, &defaults).unwrap();
    let png = formats::write_any(&image.clone().into(), OutputFormat::Png).unwrap();
    let mut limited = defaults.clone();
    limited.limits.max_pixels = 599;
    let cases = [
        (decode(&ixl).map(drop), ErrorKind::WrongContent, "decode_image"),
        (indexel::decompress_bytes(&ixl).map(drop), ErrorKind::WrongContent, "as an image"),
        (formats::read(&png).map(drop), ErrorKind::TooManyColours, "encode_image"),
        (
            encode_image(&png, &options(Method::Ppm, &[])).map(drop),
            ErrorKind::TooManyColours,
            "method screen",
        ),
        (encode_image(&image, &options(Method::Ppmc, &[])).map(drop), ErrorKind::InvalidOption, "as bytes"),
        (encode_image(b"P2 1 1 999 7", &defaults).map(drop), ErrorKind::TooManyColours, "finer than 8 bits"),
        (encode_image(&image, &limited).map(drop), ErrorKind::LimitExceeded, "raise the limit"),
        (encode_image(&png, &limited).map(drop), ErrorKind::LimitExceeded, "raise the limit"),
        (
            indexel::decode_image_with(&ixl, &limited.limits, &|_| true).map(drop),
            ErrorKind::LimitExceeded,
            "raise",
        ),
        (
            indexel::decode_image_with(&ixl, &Limits::default(), &|_| false).map(drop),
            ErrorKind::Cancelled,
            "",
        ),
        (indexel::encode_image_with(&image, &defaults, &|_| false).map(drop), ErrorKind::Cancelled, ""),
        (RgbaImage::new(2, 2, vec![0; 12]).map(drop), ErrorKind::InvalidImage, "16 bytes"),
        (RgbaImage::new(0, 2, Vec::new()).map(drop), ErrorKind::InvalidImage, "at least 1"),
    ];
    for (result, kind, remedy) in cases {
        let error = result.unwrap_err();
        assert!(error.kind() == kind && error.message().contains(remedy), "{kind:?}: {error}");
    }
}

#[test]
fn screen_codes_the_colour_profile_of_its_own_files() {
    let mut metadata = Metadata::default();
    metadata.icc_profile =
        Some(IccProfile { name: b"Name".to_vec(), data: (0..=255).cycle().take(999).collect() });
    let indexed = Image::from(patchy_image(9, 9, 3, 30, 1));
    for (image, method, bit) in [
        (many_colours().into(), Method::Screen, 10),
        (indexed.clone(), Method::Screen, 10),
        (indexed, Method::Mix, 9),
    ] {
        let image = image.with_metadata(metadata.clone());
        let ixl = encode_image(&image, &options(method, &[])).unwrap();
        let field = [&[128, 1 << (bit - 7), 4][..], b"Name"].concat();
        assert!(ixl.windows(field.len()).any(|bytes| bytes == field), "{method}");
        assert_eq!(restore_image(&ixl).unwrap(), image);
    }
}

#[test]
fn a_tone_curve_costs_screen_under_two_bits_an_entry() {
    let curve =
        (0..1024).flat_map(|at| (((f64::from(at) / 1023.0).powf(2.2) * 65535.0) as u16).to_be_bytes());
    let mut metadata = Metadata::default();
    metadata.icc_profile = Some(IccProfile { name: b"Name".to_vec(), data: curve.chain([1]).collect() });
    let (bare, options) = (Image::from(many_colours()), Options::default());
    let image = bare.clone().with_metadata(metadata);
    let ixl = encode_image(&image, &options).unwrap();
    let cost = ixl.len() - encode_image(&bare, &options).unwrap().len();
    assert!(cost < 256, "{cost}");
    assert_eq!(restore_image(&ixl).unwrap(), image);
}

#[test]
fn the_extension_is_written_only_where_it_is_needed() {
    let indexed = Image::from(patchy_image(30, 20, 3, 30, 1));
    let cases = [
        (&indexed, None, &[15, 0x10, 30, 20][..]),
        (&indexed, Some(12), &[15, 0x18, 4, 30, 20, 12]),
        (&many_colours().into(), None, &[15, 0x18, 1, 30, 20]),
        (&many_colours().into(), Some(12), &[15, 0x18, 5, 30, 20, 12]),
    ];
    for (image, rows, start) in cases {
        assert_eq!(
            body_of(&encode_image(image, &screen(Effort::Balanced, rows)).unwrap())[..start.len()],
            *start
        );
    }
}

#[test]
fn an_extension_may_state_any_content_that_the_method_takes() {
    let image = patchy_image(30, 20, 3, 30, 1);
    let ixl = encode(&image, &Options::default()).unwrap();
    let extended = |extension: u8| {
        altered(&ixl, |body| {
            body[FLAGS] |= 8;
            body.insert(EXTENSION, extension);
        })
    };
    assert_eq!(extended(0), Ok(image.into()));
    let (corrupt, newer) = (ErrorKind::Corrupt, ErrorKind::NewerVersion);
    for (extension, kind) in [(1, corrupt), (2, corrupt), (3, newer), (32, newer), (65, newer)] {
        assert_eq!(extended(extension).unwrap_err().kind(), kind, "{extension}");
    }
}

#[test]
fn a_stripe_table_must_fit_the_image() {
    let ixl = encode_image(many_colours(), &screen(Effort::Balanced, Some(12))).unwrap();
    // Each stripe's rows are followed by its checksum.
    let (first, second) = (EXTENSION + 3, EXTENSION + 8);
    assert_eq!([first, second].map(|at| body_of(&ixl)[at]), [12, 8]);
    for (at, change) in [(first, 12), (first, 1), (second, 1), (first + 1, 1), (second + 4, 1), (FLAGS, 4)] {
        assert_eq!(
            altered(&ixl, |body| body[at] ^= change).unwrap_err().kind(),
            ErrorKind::Corrupt,
            "byte {at}"
        );
    }
}

#[test]
fn a_stripe_table_has_at_most_4096_stripes() {
    for (stripes, is_allowed) in [(4096u32, true), (4097, false)] {
        let header = [15, 0x18, 5, 1, stripes as u8 | 128, (stripes >> 7) as u8];
        let (table, lengths) = ([1, 0, 0, 0, 0].repeat(stripes as usize), vec![0; stripes as usize]);
        assert_eq!(inspect(&seal(&[&header[..], &table, &lengths].concat())).is_ok(), is_allowed);
    }
}

#[test]
fn two_megapixels_come_back_from_uneven_stripes() {
    let mut data = true_colour_image(2000, 8, 50, 1).into_data();
    data.resize(8_000_000, 255);
    let image = RgbaImage::new(2000, 1000, data).unwrap();
    let ixl = encode_image(&image, &screen(Effort::Fast, None)).unwrap();
    assert_eq!(inspect(&ixl).unwrap().stripes, 2);
    let first_rows = &body_of(&ixl)[EXTENSION + 5..];
    assert!(first_rows[0] < 128, "the busy stripe is the thinner: {:?}", &first_rows[..2]);
    assert!(decode_image(&ixl).unwrap() == image);
}
