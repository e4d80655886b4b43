//! Reducing colours, on request.

use indexel::analysis::Fidelity;
use indexel::formats::{self, Loaded, OutputFormat, ReadOptions, from_rgba, read_with};
use indexel::{ErrorKind, Rgba};
use proptest::prelude::*;

use crate::builders::quantize;
use crate::common::{any_image, patchy_image, seeded};

const SIDE: u32 = 128;

fn picture(colour_at: impl Fn(u8, u8) -> Rgba) -> Vec<Rgba> {
    (0..SIDE * SIDE).map(|at| colour_at((at % SIDE * 2) as u8, (at / SIDE * 2) as u8)).collect()
}

fn reduce(pixels: &[Rgba], colours: u16, dither: bool) -> Loaded {
    from_rgba(SIDE, SIDE, pixels.as_flattened(), &quantize(colours, dither)).unwrap()
}

#[test]
fn the_error_is_near_the_least_possible() {
    let pixels = picture(|x, y| [x, y, 99, 255]);
    assert_eq!(
        from_rgba(SIDE, SIDE, pixels.as_flattened(), &ReadOptions::default()).unwrap_err().kind(),
        ErrorKind::TooManyColours
    );
    // Halving makes square cells only at powers of four. Cells twice as long as wide have 12% more error.
    for (colours, margin) in [(4, 1.01), (16, 1.01), (100, 1.12), (256, 1.01)] {
        let Loaded { image, quantized, .. } = reduce(&pixels, colours, false);
        // Square cells of this side, on two of the three channels.
        let ideal = 256.0 / f64::from(colours).sqrt() * (2.0f64 / 12.0 / 3.0).sqrt();
        let error = Fidelity::of(pixels.iter().copied().zip(image.colours())).rms_error;
        assert!(
            quantized && image.palette().len() == usize::from(colours) && error < margin * ideal,
            "{colours}: {error}"
        );
    }
}

#[test]
fn dithering_keeps_the_local_mean() {
    let pixels = picture(|x, _| [x, x, x, 255]);
    let worst_column = |dither| {
        let colours: Vec<_> = reduce(&pixels, 4, dither).image.colours().collect();
        let mean = |x: usize| {
            colours[x..].iter().step_by(SIDE as usize).map(|colour| u32::from(colour[0])).sum::<u32>() / SIDE
        };
        (24..104).map(|x| mean(x).abs_diff(2 * x as u32)).max().unwrap()
    };
    assert!(
        worst_column(true) < 10 && worst_column(false) > 25,
        "{} {}",
        worst_column(true),
        worst_column(false)
    );
}

#[test]
fn clear_pixels_stay_clear_and_opaque_ones_opaque() {
    let pixels = picture(|x, y| [x, y, 0, (i32::from(x) * 2 - 100).clamp(0, 255) as u8]);
    for (colours, dither) in [(2, false), (3, true), (16, true), (256, false)] {
        for (before, after) in pixels.iter().zip(reduce(&pixels, colours, dither).image.colours()) {
            assert!(
                ![0, 255].contains(&before[3]) || after[3] == before[3],
                "{colours}: {before:?} became {after:?}"
            );
        }
    }
}

#[test]
fn an_image_that_fits_is_left_alone() {
    let image = patchy_image(30, 20, 12, 50, 3);
    let loaded = read_with(&formats::write(&image, OutputFormat::Png).unwrap(), &quantize(12, true)).unwrap();
    assert_eq!((loaded.image, loaded.quantized), (image, false));
}

#[test]
fn trimming_a_palette_changes_no_colour_but_is_reported() {
    let loaded = read_with(b"P2 2 1 255 9 7", &quantize(2, false)).unwrap();
    assert_eq!((loaded.image.indices(), loaded.quantized), (&[1, 0][..], false));
    assert_eq!(loaded.left_behind, ["palette order"]);
}

#[test]
fn wrong_requests_are_refused() {
    for colours in [0, 257] {
        assert_eq!(
            from_rgba(1, 1, &[0; 4], &quantize(colours, false)).unwrap_err().kind(),
            ErrorKind::InvalidOption
        );
    }
    for (width, bytes) in [(0, 0), (2, 7), (2, 9)] {
        assert_eq!(
            from_rgba(width, 1, &vec![0; bytes], &quantize(2, false)).unwrap_err().kind(),
            ErrorKind::InvalidImage
        );
    }
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn says_whether_any_colour_changed(image in any_image(), colours in 1..40u16, dither: bool) {
        let file = formats::write(&image, OutputFormat::Png).unwrap();
        let loaded = read_with(&file, &quantize(colours, dither)).unwrap();
        prop_assert!(loaded.image.palette().len() <= usize::from(colours));
        prop_assert_eq!(loaded.quantized, !loaded.image.colours().eq(image.colours()));
        let preview = formats::preview(&file, &quantize(colours, dither)).unwrap();
        prop_assert_eq!(preview.rgba, Vec::from_iter(image.colours().flatten()));
    }
}
