//! Each writer gives the image back, or refuses it.

use indexel::formats::{self, OutputFormat};
use indexel::{ErrorKind, IndexedImage, Rgba};
use proptest::prelude::*;

use crate::builders::{BLACK, BLUE, RED, WHITE, load};
use crate::common::{any_image, patchy_image, seeded};
use crate::others::read_with_pillow;

fn recoloured(image: &IndexedImage, change: impl Fn(Rgba) -> Rgba) -> IndexedImage {
    let palette = image.palette().iter().copied().map(change).collect();
    IndexedImage::new(image.width(), image.height(), image.indices().to_vec(), palette).unwrap()
}

fn opaque(image: &IndexedImage) -> IndexedImage {
    recoloured(image, |[red, green, blue, _]| [red, green, blue, 255])
}

fn round_trip(image: &IndexedImage, format: OutputFormat) -> IndexedImage {
    load(&formats::write(image, format).unwrap()).image
}

fn row(palette: &[Rgba], indices: &[u8]) -> IndexedImage {
    IndexedImage::new(indices.len() as u32, 1, indices.to_vec(), palette.to_vec()).unwrap()
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn every_format_round_trips(image in any_image()) {
        prop_assert_eq!(&round_trip(&image, OutputFormat::Png), &image);
        prop_assert_eq!(formats::write(&image, OutputFormat::Raw).unwrap(), image.indices());
        let image = opaque(&image);
        prop_assert_eq!(&round_trip(&image, OutputFormat::Bmp), &image);
        prop_assert!(round_trip(&image, OutputFormat::Pnm).colours().eq(image.colours()));
        let gif = round_trip(&image, OutputFormat::Gif);
        prop_assert!(gif.indices() == image.indices() && gif.palette().starts_with(image.palette()));
    }
}

#[test]
fn pillow_reads_what_is_written() {
    let folder = tempfile::tempdir().unwrap();
    let mut cases = Vec::new();
    for colours in [2, 4, 16, 256] {
        let image = patchy_image(37, 11, colours, 60, 5);
        cases.extend(
            [OutputFormat::Gif, OutputFormat::Bmp, OutputFormat::Ppm].map(|format| (opaque(&image), format)),
        );
        cases.push((recoloured(&image, |[grey, ..]| [grey, grey, grey, 255]), OutputFormat::Pgm));
        cases
            .push((recoloured(&image, |[red, ..]| if red < 128 { BLACK } else { WHITE }), OutputFormat::Pbm));
        cases.push((image, OutputFormat::Png));
    }
    cases.push((row(&[RED, [1, 2, 3, 0]], &[0, 1, 1]), OutputFormat::Gif));
    let files: Vec<_> = (0..cases.len()).map(|number| folder.path().join(number.to_string())).collect();
    for ((image, format), path) in cases.iter().zip(&files) {
        std::fs::write(path, formats::write(image, *format).unwrap()).unwrap();
    }
    for ((image, format), frames) in cases.iter().zip(read_with_pillow(&files)) {
        let is_indexed = [OutputFormat::Png, OutputFormat::Gif, OutputFormat::Bmp].contains(format);
        assert!(frames[0].has_colours_of(&image.clone().into()), "{format}");
        assert_eq!(frames[0].has_indices_of(image), is_indexed.then_some(true), "{format}");
    }
}

#[test]
fn png_has_the_smallest_depth_that_holds_the_palette() {
    for (colours, depth) in [(1, 1), (2, 1), (3, 2), (4, 2), (5, 4), (16, 4), (17, 8), (256, 8)] {
        let file = formats::write(&row(&vec![RED; colours], &[0]), OutputFormat::Png).unwrap();
        assert_eq!(file[24..26], [depth, 3], "{colours} colours");
    }
}

#[test]
fn pnm_picks_the_smallest_kind_and_gives_its_own_files_back() {
    for file in [
        &b"P4\n3 1\n\xa0"[..],
        b"P5\n2 1\n15\n\x03\x0f",
        b"P5\n1 1\n255\n\x07",
        b"P6\n1 1\n255\n\x01\x02\x03",
    ] {
        assert_eq!(formats::write(&load(file).image, OutputFormat::Pnm).unwrap(), file);
    }
}

#[test]
fn a_format_that_cannot_hold_the_image_is_refused() {
    let cases = [
        (OutputFormat::Gif, row(&[[1, 2, 3, 128]], &[0]), "partial alpha"),
        (OutputFormat::Gif, row(&[[1, 2, 3, 0], [4, 5, 6, 0]], &[0, 1]), "more than one transparent"),
        (OutputFormat::Gif, row(&[RED], &vec![0; 65536]), "65,535"),
        (OutputFormat::Bmp, row(&[[0; 4]], &[0]), "transparency"),
        (OutputFormat::Pnm, row(&[[0; 4]], &[0]), "transparency"),
        (OutputFormat::Pgm, row(&[BLUE], &[0]), "greys"),
        (OutputFormat::Pbm, row(&[[9, 9, 9, 255]], &[0]), "black and white"),
    ];
    for (format, image, cause) in cases {
        let error = formats::write(&image, format).unwrap_err();
        assert!(error.kind() == ErrorKind::CannotRepresent && error.message().contains(cause), "{error}");
    }
}

#[test]
fn alpha_that_no_pixel_uses_is_reported_and_not_refused() {
    let image = row(&[RED, [1, 2, 3, 128]], &[0]);
    for format in [OutputFormat::Gif, OutputFormat::Bmp] {
        assert!(round_trip(&image, format).colours().eq([RED]));
        assert_eq!(format.leaves_behind(&image), ["alpha of unused palette entries"]);
    }
}
