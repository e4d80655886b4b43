//! What is kept of a file's metadata, and what is reported as left behind.

use indexel::formats::{self, OutputFormat};
use indexel::{IccProfile, IndexedImage, Metadata, Resolution, ResolutionUnit};

use crate::builders::{BLACK, WHITE, bmp, deflated, load, png, tiff};
use crate::common::patchy_image;

const SRGB_CHROMATICITIES: [u32; 8] = [31270, 32900, 64000, 33000, 30000, 60000, 15000, 6000];

fn everything() -> Metadata {
    let mut metadata = Metadata::default();
    metadata.icc_profile =
        Some(IccProfile { name: b"Caf\xe9".to_vec(), data: (0..=255).cycle().take(700).collect() });
    metadata.gamma = Some(55556);
    metadata.chromaticities = Some([1, 2, 3, 4, 5, 6, 7, 8]);
    metadata.srgb_intent = Some(2);
    metadata.cicp = Some([12, 13, 0, 1]);
    metadata.resolution = Some(Resolution { x: 8031, y: 3858, unit: ResolutionUnit::Metre });
    metadata.orientation = Some(6);
    metadata
}

#[test]
fn png_keeps_everything_where_other_readers_find_it() {
    let image = patchy_image(9, 7, 5, 50, 1).with_metadata(everything());
    let file = formats::write(&image, OutputFormat::Png).unwrap();
    let loaded = load(&file);
    assert_eq!((&loaded.image, loaded.left_behind), (&image, vec![]));
    assert!(OutputFormat::Png.leaves_behind(&image).is_empty());

    let reader = png::Decoder::new(std::io::Cursor::new(file)).read_info().unwrap();
    let info = reader.info();
    assert_eq!(info.icc_profile.as_deref(), Some(&everything().icc_profile.unwrap().data[..]));
    assert_eq!(info.gama_chunk.unwrap().into_scaled(), 55556);
    assert_eq!(info.chrm_chunk.unwrap().blue.1.into_scaled(), 8);
    assert_eq!(info.coding_independent_code_points.unwrap().color_primaries, 12);
    assert_eq!(info.pixel_dims.unwrap().yppu, 3858);
}

#[test]
fn other_formats_report_exactly_what_they_drop() {
    let image = IndexedImage::new(2, 1, vec![0, 1], vec![WHITE, BLACK]).unwrap().with_metadata(everything());
    for format in [OutputFormat::Gif, OutputFormat::Bmp, OutputFormat::Pnm] {
        let kept = load(&formats::write(&image, format).unwrap()).image.metadata().clone();
        let profile = kept.icc_profile.map(|profile| profile.data);
        let fields = [
            ("colour profile", profile == everything().icc_profile.map(|profile| profile.data)),
            ("gamma", kept.gamma.is_some()),
            ("chromaticities", kept.chromaticities.is_some()),
            ("colour space", kept.cicp.is_some()),
            ("resolution", kept.resolution == everything().resolution),
            ("orientation", kept.orientation.is_some()),
        ];
        let dropped: Vec<_> =
            fields.into_iter().filter(|(_, is_kept)| !is_kept).map(|(name, _)| name).collect();
        assert_eq!(format.leaves_behind(&image), dropped, "{format}");
    }
}

#[test]
fn a_grey_profile_comes_back_in_a_grey_png() {
    let profile = [&b"Dot gain\0\0"[..], &deflated(b"0123456789abcdefGRAY")].concat();
    let image = load(&png([4, 1], 2, 0, &[(b"iCCP", &profile)], &[0, 0b00_01_10_11])).image;
    let file = formats::write(&image, OutputFormat::Png).unwrap();
    assert_eq!((file[24], file[25], load(&file).image), (2, 0, image.clone()));

    let trimmed = IndexedImage::new(2, 1, vec![1, 0], vec![[9, 9, 9, 255], [7, 7, 7, 30]]).unwrap();
    let file =
        formats::write(&trimmed.clone().with_metadata(image.metadata().clone()), OutputFormat::Png).unwrap();
    assert!(file[25] == 4 && load(&file).image.colours().eq(trimmed.colours()));
}

#[test]
fn each_kind_of_loss_is_named_once() {
    let chunks: [(_, &[u8]); 4] =
        [(b"tEXt", b"a\0b"), (b"tIME", &[0; 7]), (b"tEXt", b"c\0d"), (b"prVt", b"")];
    let file = [png([1, 1], 8, 0, &chunks, &[0, 0]), b"more".to_vec()].concat();
    assert_eq!(
        load(&file).left_behind,
        ["text", "date", "application data", "data after the end of the image"]
    );
}

#[test]
fn a_fax_keeps_its_resolution_and_orientation() {
    let (white, primaries) = SRGB_CHROMATICITIES.split_at(2);
    let fractions = |values: &[u32]| values.iter().flat_map(|&value| [value, 100_000]).collect::<Vec<_>>();
    let (white, primaries) = (fractions(white), fractions(primaries));
    let size: &[(u16, &[u32])] = &[(256, &[1]), (257, &[1]), (282, &[204, 1]), (283, &[196, 2])];
    let rest: &[(u16, &[u32])] = &[(274, &[3]), (318, &white), (319, &primaries), (305, &[0]), (33550, &[0])];
    let loaded = load(&tiff(&[0], &[&[size, rest].concat()]));
    let metadata = loaded.image.metadata();
    assert_eq!((metadata.resolution, metadata.orientation), (everything().resolution, Some(3)));
    assert_eq!(metadata.chromaticities, Some(SRGB_CHROMATICITIES));
    assert_eq!(loaded.left_behind, ["text", "map coordinates"]);
}

#[test]
fn a_calibrated_bmp_keeps_its_gamma_and_primaries() {
    let primaries = [0.64, 0.33, 0.03, 0.30, 0.60, 0.10, 0.15, 0.06, 0.79]
        .map(|value| (value * f64::from(1 << 30)) as u32);
    let fields = [&[1, 1, 1 | 24 << 16][..], &[0; 11], &primaries, &[2 << 16; 3]].concat();
    let image = load(&bmp(108, &fields, &[], &[0; 4])).image;
    assert_eq!(
        (image.metadata().gamma, image.metadata().chromaticities),
        (Some(50000), Some(SRGB_CHROMATICITIES))
    );
}
