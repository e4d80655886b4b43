//! More than 256 colours, in and out.

use indexel::formats::{self, OutputFormat};
use indexel::{ErrorKind, IccProfile, Image, Metadata, Rgba, RgbaImage};
use proptest::prelude::*;

use crate::builders::{bmp, pcx, tiff};
use crate::common::{any_rgba_image, data_folder, files_in, seeded, true_colour_image};
use crate::others::{read_with_magick, read_with_pillow};

type Recolouring = fn(Rgba) -> Rgba;

const OPAQUE: Recolouring = |[red, green, blue, _]| [red, green, blue, 255];
const GREY: Recolouring = |[grey, ..]| [grey, grey, grey, 255];
/// Each way to recolour noise, with the PNG colour type that then holds it, and whether that needs a colour key.
const KINDS: [(Recolouring, u8, bool); 8] = [
    (GREY, 0, false),
    (|colour| if colour[0] < 99 { [7, 7, 7, 0] } else { GREY(colour) }, 0, true),
    (|[grey, alpha, ..]| [grey, grey, grey, alpha], 4, false),
    (OPAQUE, 2, false),
    (|colour| if colour[0] < 99 { [7, 8, 9, 0] } else { OPAQUE(colour) }, 2, true),
    // No key will do where the clear colour is also opaque, or where there are two.
    (|colour| if colour[0] < 99 { [7, 8, 9, colour[1] % 2 * 255] } else { OPAQUE(colour) }, 6, false),
    (|colour| if colour[0] < 99 { [7, 8, colour[1] % 2, 0] } else { OPAQUE(colour) }, 6, false),
    (|colour| colour, 6, false),
];

fn recoloured(image: &RgbaImage, change: Recolouring) -> Image {
    let data = image.pixels().iter().copied().flat_map(change).collect();
    RgbaImage::new(image.width(), image.height(), data).unwrap().into()
}

fn noise(change: Recolouring) -> Image {
    recoloured(&true_colour_image(37, 21, 100, 1), change)
}

fn round_trip(image: &Image, format: OutputFormat) -> Image {
    formats::read_any(&formats::write_any(image, format).unwrap()).unwrap().into_rgba().unwrap().into()
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn every_value_comes_back(image in any_rgba_image(), kind in 0..KINDS.len()) {
        let (image, opaque) = (recoloured(&image, KINDS[kind].0), recoloured(&image, OPAQUE));
        prop_assert_eq!(&round_trip(&image, OutputFormat::Png), &image);
        if image.colours().any(|colour| colour[3] != 0) {
            prop_assert_eq!(&round_trip(&image, OutputFormat::Bmp), &image);
        }
        for format in [OutputFormat::Ppm, OutputFormat::Pnm] {
            prop_assert_eq!(&round_trip(&opaque, format), &opaque);
        }
    }
}

#[test]
fn png_has_the_smallest_colour_type() {
    for (number, (change, colour_type, is_keyed)) in KINDS.into_iter().enumerate() {
        let file = formats::write_any(&noise(change), OutputFormat::Png).unwrap();
        assert_eq!(
            (file[24], file[25], &file[37..41] == b"tRNS"),
            (8, colour_type, is_keyed),
            "kind {number}"
        );
    }
}

#[test]
fn png_has_a_colour_type_that_suits_the_profile() {
    for (change, space, colour_type) in [(GREY, b"GRAY", 0), (GREY, b"RGB ", 2), (OPAQUE, b"GRAY", 2)] {
        let mut metadata = Metadata::default();
        metadata.icc_profile =
            Some(IccProfile { name: b"Name".to_vec(), data: [&[0; 16], &space[..]].concat() });
        (metadata.gamma, metadata.orientation) = (Some(50000), Some(6));
        let image = noise(change).with_metadata(metadata);
        assert_eq!(formats::write_any(&image, OutputFormat::Png).unwrap()[25], colour_type);
        assert_eq!(round_trip(&image, OutputFormat::Png), image);
        assert_eq!(OutputFormat::Bmp.leaves_behind_any(&image), ["gamma", "orientation"]);
        assert!(round_trip(&image, OutputFormat::Bmp).metadata().icc_profile.is_some());
    }
}

#[test]
fn others_read_what_is_written() {
    let folder = tempfile::tempdir().unwrap();
    let mut cases = vec![(noise(OPAQUE), OutputFormat::Ppm), (noise(GREY), OutputFormat::Gif)];
    for (change, ..) in KINDS {
        cases.extend([OutputFormat::Png, OutputFormat::Bmp].map(|format| (noise(change), format)));
    }
    let files: Vec<_> = (0..cases.len()).map(|number| folder.path().join(number.to_string())).collect();
    for ((image, format), path) in cases.iter().zip(&files) {
        std::fs::write(path, formats::write_any(image, *format).unwrap()).unwrap();
    }
    let readings = read_with_pillow(&files).into_iter().zip(read_with_magick(&files));
    for (number, ((image, format), (pillow, magick))) in cases.iter().zip(readings).enumerate() {
        assert!(pillow[0].has_colours_of(image) && magick.are(image, 0, 1), "case {number}, {format}");
    }
}

#[test]
fn a_format_that_cannot_hold_true_colour_is_refused() {
    let cases = [
        (OutputFormat::Gif, noise(OPAQUE), "more than 256 colours"),
        (OutputFormat::Raw, noise(OPAQUE), "no indices"),
        (OutputFormat::Pgm, noise(OPAQUE), "greys"),
        (OutputFormat::Pbm, noise(OPAQUE), "black and white"),
        (OutputFormat::Ppm, noise(|colour| colour), "transparency"),
        (OutputFormat::Bmp, noise(|[red, green, blue, _]| [red, green, blue, 0]), "wholly transparent"),
    ];
    for (format, image, cause) in cases {
        let error = formats::write_any(&image, format).unwrap_err();
        assert!(error.kind() == ErrorKind::CannotRepresent && error.message().contains(cause), "{error}");
    }
}

/// The first rows fit a palette, so each reader changes to RGBA part of the way down.
#[test]
fn every_reader_keeps_the_rows_before_the_257th_colour() {
    let colour = |at: u32| [at as u8 & 127, (at >> 7) as u8, 9, 255 - (at % 3) as u8];
    let bytes =
        |order: &[usize]| Vec::from_iter((0..400).flat_map(|at| order.iter().map(move |&to| colour(at)[to])));
    let rgb_tiff = |channels: u32, extra: &[(u16, &[u32])]| {
        let fields = [(256, &[20][..]), (257, &[20]), (258, &[8]), (262, &[2]), (277, &[channels])];
        tiff(&bytes(&[0, 1, 2, 3][..channels as usize]), &[&[&fields[..], extra].concat()])
    };
    let top_down = |depth: u32| [20, -20i32 as u32, 1 | depth << 16];
    let planes = (0..1200).map(|at| colour(at / 60 * 20 + at % 20)[(at / 20 % 3) as usize]);
    let files = [
        (rgb_tiff(3, &[]), false),
        (rgb_tiff(4, &[(338, &[2])]), true),
        (rgb_tiff(4, &[(338, &[0])]), false),
        (bmp(40, &top_down(24), &[], &bytes(&[2, 1, 0])), false),
        (bmp(40, &top_down(32), &[], &bytes(&[2, 1, 0, 3])), false),
        (pcx([20, 20], 8, 3, &[], &Vec::from_iter(planes)), false),
        ([b"P6 20 20 255 ", &bytes(&[0, 1, 2])[..]].concat(), false),
    ];
    for (number, (file, has_alpha)) in files.into_iter().enumerate() {
        let expected = (0..400).map(colour).map(|colour| if has_alpha { colour } else { OPAQUE(colour) });
        assert!(formats::read_any(&file).unwrap().colours().eq(expected), "file {number}");
    }
}

#[test]
fn real_images_are_read_as_imagemagick_reads_them() {
    let Some(folder) = data_folder("true-colour") else { return };
    let files = files_in(&folder, &["png"]);
    assert!(files.len() >= 25);
    for (path, magick) in files.iter().zip(read_with_magick(&files)) {
        let image = formats::read_any(&std::fs::read(path).unwrap()).unwrap();
        assert!(matches!(image, Image::Rgba(_)) && magick.are(&image, 0, 1), "{}", path.display());
        // The larger ones would add a minute, and nothing new.
        if image.colours().len() < 400_000 {
            let ixl = indexel::encode_image(
                &image,
                &crate::common::options(indexel::Method::Screen, &[("effort", "fast")]),
            );
            let restored = indexel::restore_image(&ixl.unwrap()).unwrap();
            assert!(round_trip(&restored, OutputFormat::Png) == image, "{}", path.display());
        }
    }
}
