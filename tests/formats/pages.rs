//! Files of several pages, in and out.

use indexel::formats::{self, FrameReader, FrameWriter, OutputFormat, ReadOptions};
use indexel::{
    Delay, FrameView, Image, IndexedImage, Metadata, Resolution, ResolutionUnit, Rgba, RgbaImage, Sequence,
};
use proptest::prelude::*;

use crate::builders::{BLACK, BLUE, RED, WHITE};
use crate::common::{patchy_image, seeded};
use crate::others::read_with_pillow;
use crate::playing::rewrite;

fn bind(pages: &[Image], format: OutputFormat) -> Vec<u8> {
    let mut writer = FrameWriter::new(Vec::new(), format, Sequence::Pages, pages.len() as u32).unwrap();
    pages.iter().for_each(|page| writer.write(FrameView::whole(page, Delay::ZERO)).unwrap());
    assert_eq!(writer.left_behind(), [""; 0]);
    writer.finish().unwrap()
}

fn page(width: u32, height: u32, noise_percent: usize, seed: u64, palette: &[Rgba]) -> Image {
    let indices = patchy_image(width, height, palette.len(), noise_percent, seed).indices().to_vec();
    IndexedImage::new(width, height, indices, palette.to_vec()).unwrap().into()
}

fn with(page: Image, x: u32, y: u32, unit: ResolutionUnit, orientation: u8) -> Image {
    let mut metadata = Metadata::default();
    (metadata.resolution, metadata.orientation) = (Some(Resolution { x, y, unit }), Some(orientation));
    page.with_metadata(metadata)
}

#[test]
fn each_page_of_a_tiff_keeps_its_size_palette_resolution_and_orientation() {
    let tints = |count: usize| Vec::from_iter((0..count).map(|at| [at as u8, 200, 3, 255]));
    let colours =
        |alpha: fn(u32) -> u8| (0..600u32).flat_map(move |at| [at as u8, (at / 3) as u8, 9, alpha(at)]);
    let pages = [
        with(page(5300, 9, 0, 1, &[WHITE, BLACK]), 8031, 3858, ResolutionUnit::Metre, 1),
        with(page(33, 20, 50, 2, &[BLACK, WHITE]), 5000, 5001, ResolutionUnit::Metre, 1),
        with(page(17, 5, 30, 3, &[RED, BLUE]), 2, 3, ResolutionUnit::Unknown, 1),
        page(9, 30, 30, 4, &tints(4)),
        page(7, 3, 30, 5, &tints(16)),
        page(700, 400, 3, 6, &tints(256)),
        page(5, 5, 90, 7, &Vec::from_iter((0..=255).map(|grey| [grey, grey, grey, 255]))),
        RgbaImage::new(30, 20, colours(|_| 255).collect()).unwrap().into(),
        RgbaImage::new(20, 30, colours(|at| at as u8).collect()).unwrap().into(),
        with(page(3, 2, 30, 8, &[WHITE, BLACK]), 11811, 11811, ResolutionUnit::Metre, 6),
    ];
    let file = bind(&pages, OutputFormat::Tiff);
    let reader = FrameReader::new(&file, &ReadOptions::default()).unwrap();
    assert_eq!((reader.sequence(), reader.count()), (Sequence::Pages, 10));
    for (number, page) in (0..10).zip(&pages).rev() {
        let loaded = reader.page(number).unwrap();
        assert!(
            loaded.image == *page && loaded.left_behind.is_empty() && loaded.warnings.is_empty(),
            "page {number}"
        );
    }
    assert_eq!(rewrite(&file, OutputFormat::Tiff).unwrap(), file);

    // Pillow leaves both compressions to libtiff. It turns the last page upright.
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("pages.tif");
    std::fs::write(&path, &file).unwrap();
    let theirs = read_with_pillow(&[path]).remove(0);
    assert_eq!((theirs.len(), theirs[9].size), (10, (2, 3)));
    for (number, (theirs, page)) in theirs.iter().zip(&pages[..9]).enumerate() {
        assert!(theirs.has_colours_of(page), "page {number}");
    }
}

#[test]
fn a_palette_with_alpha_goes_into_tiff_as_colours_and_says_so() {
    let image = page(6, 6, 50, 1, &[RED, [1, 2, 3, 4]]);
    let back = formats::read_any(&formats::write_any(&image, OutputFormat::Tiff).unwrap()).unwrap();
    assert!(back.colours().eq(image.colours()));
    assert_eq!(OutputFormat::Tiff.leaves_behind_any(&image), ["palette order"]);
}

#[test]
fn pnm_pages_follow_each_other() {
    let file = b"P4\n3 1\n\xa0P5\n2 1\n15\n\x03\x0f";
    assert_eq!(rewrite(file, OutputFormat::Pnm).unwrap(), file);
    assert!(rewrite(file, OutputFormat::Png).unwrap_err().to_string().contains("write TIFF"));
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn any_bilevel_page_survives_group_4(width in 1..200u32, height in 1..12u32, noise in 0..100usize, seed in 1..u64::MAX) {
        let image = page(width, height, noise, seed, &[WHITE, BLACK]);
        let file = formats::write_any(&image, OutputFormat::Tiff).unwrap();
        const GROUP_4_ENTRY: &[u8] = &[3, 1, 3, 0, 1, 0, 0, 0, 4, 0];
        prop_assert!(file.windows(10).any(|entry| entry == GROUP_4_ENTRY));
        prop_assert_eq!(formats::read_any(&file).unwrap(), image);
    }
}
