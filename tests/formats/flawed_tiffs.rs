//! TIFFs as scanners, ImageMagick and GDAL write them.

use fax::BitWriter;
use fax::maps::{EOL, Mode, black, mode, white};
use indexel::formats::{self, FrameReader, OutputFormat, ReadOptions};
use indexel::{ErrorKind, Rgba};

use crate::builders::*;
use crate::flaws::Said::{Loss, Nothing, Warning};
use crate::flaws::{check, indices};
use crate::others::read_with_pillow;

type Fields<'a> = &'a [(u16, &'a [u32])];

/// Two grey pixels, unless the fields say otherwise.
fn page<'a>(fields: Fields<'a>) -> Vec<(u16, &'a [u32])> {
    let defaults: Fields = &[(256, &[2]), (257, &[1]), (258, &[8]), (262, &[1])];
    let mut all = fields.to_vec();
    all.extend(defaults.iter().filter(|(tag, _)| fields.iter().all(|field| field.0 != *tag)));
    all
}

fn single(strip: &[u8], fields: Fields) -> Vec<u8> {
    tiff(strip, &[&page(fields)])
}

fn linked_to(mut file: Vec<u8>, link: u32) -> Vec<u8> {
    file.truncate(file.len() - 4);
    [file, link.to_le_bytes().to_vec()].concat()
}

/// White, red, red again, blue, and black up to `entries`.
fn colour_map(entries: usize) -> Vec<u32> {
    let channel =
        |start: [u32; 4]| (0..entries).map(move |index| start.get(index).map_or(0, |on| on * 65535));
    [[1, 1, 1, 0], [1, 0, 0, 0], [1, 0, 0, 1]].into_iter().flat_map(channel).collect()
}

#[test]
fn classes_keep_their_indices_or_that_is_said() {
    let (narrow, mut wide) = (colour_map(256), colour_map(65536));
    let mapped = |strip: &[u8], map: &[u32], more: Fields| {
        single(strip, &[&[(256, &[4][..]), (262, &[3]), (320, map)], more].concat())
    };
    let (colours, sixteen, alpha): (_, Fields, Fields) =
        ([WHITE, RED, RED, BLUE], &[(258, &[16])], &[(277, &[2]), (338, &[2])]);
    let classes = check(
        "wide-classes.tif",
        &mapped(&[0, 0, 1, 0, 2, 0, 3, 0], &wide, sixteen),
        &colours,
        Loss("first 256"),
    );
    assert_eq!(indices(&classes), [0, 1, 2, 3]);
    wide[900] = 65535;
    let renumbered = check(
        "high-classes.tif",
        &mapped(&[0, 0, 0x84, 3, 2, 0, 3, 0], &wide, sixteen),
        &colours,
        Loss("renumbered"),
    );
    assert_eq!(indices(&renumbered), [0, 3, 1, 2]);

    let faint = [WHITE, RED, [255, 0, 0, 9], BLUE];
    assert_eq!(
        indices(&check(
            "alpha.tif",
            &mapped(&[0, 255, 1, 255, 2, 9, 3, 255], &narrow, alpha),
            &faint,
            Nothing
        )),
        [0, 1, 2, 3]
    );
    check(
        "two-alphas.tif",
        &mapped(&[0, 255, 1, 255, 1, 9, 3, 255], &narrow, alpha),
        &faint,
        Loss("indices"),
    );

    let mut fine = narrow.clone();
    fine[4] = 1000;
    assert_eq!(
        indices(&check("fine-unused.tif", &mapped(&[0, 1, 2, 3], &fine, &[]), &colours, Loss("16-bit"))),
        [0, 1, 2, 3]
    );
    let rounded = check(
        "fine.tif",
        &mapped(&[4, 1, 2, 3], &fine, &[]),
        &[[4, 0, 0, 255], RED, RED, BLUE],
        Warning("rounded"),
    );
    assert_eq!(indices(&rounded), [4, 1, 2, 3]);
}

#[test]
fn the_image_is_found_beside_its_thumbnails_and_masks() {
    let (main, mask) = (page(&[]), page(&[(254, &[4]), (258, &[1]), (262, &[4])]));
    check("mask.tif", &tiff(&[0, 255], &[&main, &mask]), &[BLACK, WHITE], Loss("mask"));
    check(
        "old-thumbnail.tif",
        &tiff(&[0, 255], &[&page(&[(255, &[2]), (256, &[1])]), &main]),
        &[BLACK, WHITE],
        Loss("thumbnail"),
    );
    // The first directory is made the child of the second, which the header then points to.
    let nested = |child: Fields, parent: Fields| {
        let alone = tiff(&[0, 255], &[child]);
        let link = [u32::from_le_bytes(alone[4..8].try_into().unwrap())];
        let mut file = tiff(&[0, 255], &[child, &[parent, &[(330, &link)]].concat()]);
        let second = file[alone.len() - 4..alone.len()].to_vec();
        file[..alone.len()].copy_from_slice(&alone);
        file[4..8].copy_from_slice(&second);
        file
    };
    let (marked, unmarked) = (page(&[(254, &[1]), (256, &[1])]), page(&[(256, &[1])]));
    for (child, parent) in [(&main, &marked), (&main, &unmarked), (&marked, &main), (&unmarked, &main)] {
        assert_eq!(formats::count_frames(&nested(child, parent)), Ok(1));
        check("nested.tif", &nested(child, parent), &[BLACK, WHITE], Loss("thumbnail"));
    }
}

#[test]
fn wrong_counts_and_links_are_put_up_with_and_missing_pixels_are_not() {
    for (compression, strip) in [(1, vec![0, 255]), (8, deflated(&[0, 255])), (32773, vec![1, 0, 255])] {
        for count in [0, 1, 5000].into_iter().filter(|&count| compression != 1 || count < 2) {
            let file = single(&strip, &[(259, &[compression]), (279, &[count])]);
            check(&format!("count-{compression}-{count}.tif"), &file, &[BLACK, WHITE], Warning("byte count"));
        }
    }
    // The directory that follows must not be taken for the missing pixel.
    assert_eq!(refusal(&tiff(&[0], &[&[(258, &[8, 8]), (256, &[2]), (257, &[1])]])), ErrorKind::Corrupt);
    let file = single(&[0, 255], &[]);
    let first = u32::from_le_bytes(file[4..8].try_into().unwrap());
    for (name, file, words) in [
        ("no-link", file[..file.len() - 4].to_vec(), "missing"),
        ("loop", linked_to(file.clone(), first), "leads back"),
        ("far-link", linked_to(file.clone(), 99999), "leads nowhere"),
        ("wild-link", linked_to(file.clone(), 8), "leads nowhere"),
        ("long-run", single(&[0, 0, 200, 255], &[(259, &[32773])]), "passes the end"),
    ] {
        check(&format!("{name}.tif"), &file, &[BLACK, WHITE], Warning(words));
    }
    let mut lost = single(&[0, 255], &[(282, &[300, 1]), (283, &[300, 1])]);
    let directory = u32::from_le_bytes(lost[4..8].try_into().unwrap()) as usize;
    lost[directory + 2 + 11] = 9;
    check("lost-resolution.tif", &lost, &[BLACK, WHITE], Warning("metadata"));

    let two = tiff(&[0, 255], &[&page(&[]), &page(&[])]);
    for length in file.len() + 2..two.len() - 4 {
        let kind = formats::count_frames(&two[..length]).map_err(|error| error.kind());
        assert_eq!(kind, Err(ErrorKind::Truncated), "cut to {length}");
    }
}

#[test]
fn gdal_may_leave_tiles_out_and_use_zstandard() {
    let sparse: Fields = &[(257, &[2]), (278, &[1]), (273, &[8, 0]), (279, &[2, 0])];
    check("sparse.tif", &single(&[255, 255], sparse), &[WHITE, WHITE, BLACK, BLACK], Nothing);
    let with_no_data = single(&[0, 0], &[sparse, &[(42113, &[u32::from_le_bytes(*b"255\0")])]].concat());
    check("no-data.tif", &with_no_data, &[BLACK, BLACK, WHITE, WHITE], Loss("no data"));

    let mut packed =
        ruzstd::encoding::compress_to_vec(&[128, 127][..], ruzstd::encoding::CompressionLevel::Uncompressed);
    let fields: Fields = &[(259, &[50000]), (317, &[2])];
    check("zstandard.tif", &single(&packed, fields), &[[128, 128, 128, 255], WHITE], Nothing);
    let last_sample = packed.len() - 5;
    packed[last_sample] ^= 1;
    assert_eq!(refusal(&single(&packed, fields)), ErrorKind::Corrupt);
}

/// Lines of 16 pixels, each as its runs from white on.
fn fax_page(compression: u32, is_mixed: bool, lines: &[&[u16]]) -> Vec<u8> {
    let mut bits = fax::VecWriter::new();
    for runs in lines {
        let mut codes = Vec::from_iter((compression == 3).then_some(EOL));
        codes.extend(is_mixed.then_some(fax::Bits { data: 0, len: 1 }));
        for (at, &run) in runs.iter().enumerate() {
            codes.extend(
                mode::encode(Mode::Horizontal).filter(|_| at % 2 == 0 && (is_mixed || compression == 4)),
            );
            codes.extend(if at % 2 == 0 { white::encode(run) } else { black::encode(run) });
        }
        codes.into_iter().for_each(|code| bits.write(code).unwrap());
        if compression == 2 {
            bits.pad();
        }
    }
    let fields: Fields = &[
        (256, &[16]),
        (257, &[4]),
        (258, &[1]),
        (259, &[compression]),
        (262, &[0]),
        (292, &[is_mixed.into()]),
    ];
    single(&bits.finish(), fields)
}

#[test]
fn fax_lines_of_the_wrong_length_are_mended_as_libtiff_mends_them_and_counted() {
    let (good, short, long): (&[u16], &[u16], &[u16]) = (&[4, 12], &[2, 3], &[2, 3, 4, 20]);
    let line = |ink: std::ops::Range<usize>| {
        Vec::<Rgba>::from_iter((0..16).map(|x| if ink.contains(&x) { BLACK } else { WHITE }))
    };
    let expected = [line(4..16), line(2..5), line(2..5), line(4..16)].concat();
    let folder = tempfile::tempdir().unwrap();
    let (mut paths, mut images) = (Vec::new(), Vec::new());
    for (compression, is_mixed, second) in
        [(2, false, long), (3, false, short), (3, true, short), (4, false, long)]
    {
        let (name, file) = (
            format!("fax-{compression}-{is_mixed}.tif"),
            fax_page(compression, is_mixed, &[good, second, long, good]),
        );
        images.push(check(&name, &file, &expected, Warning("2 fax lines")));
        paths.push(folder.path().join(name));
        std::fs::write(paths.last().unwrap(), file).unwrap();
        assert_eq!(refusal(&fax_page(compression, is_mixed, &[good; 3])), ErrorKind::Corrupt);
        assert_eq!(refusal(&fax_page(compression, is_mixed, &[good, good, good, short])), ErrorKind::Corrupt);
    }
    for (theirs, image) in read_with_pillow(&paths).iter().zip(&images) {
        assert!(theirs[0].has_colours_of(image));
    }
}

#[test]
fn a_warning_names_its_page() {
    let file = tiff(&[0, 255], &[&page(&[]), &page(&[(279, &[0])])]);
    let mut reader = FrameReader::new(&file, &ReadOptions::default()).unwrap();
    while reader.next_frame().unwrap().is_some() {}
    assert_eq!(reader.warnings(), ["on page 1, counted from 0, it gives a wrong byte count for its pixels"]);
}

#[test]
fn a_flaw_of_many_pages_is_one_warning_that_hides_no_other() {
    let (miscounted, beyond) = (page(&[(279, &[0])]), page(&[(262, &[3]), (320, &[0, 0, 0])]));
    let file = tiff(&[0, 255], &[[&miscounted[..]; 40].as_slice(), &[&beyond, &page(&[]), &beyond]].concat());
    let expected = [
        "on each of pages 0, 1, 2, 3, 4, 5, 6 and 33 more, counted from 0, it gives a wrong byte count for its pixels",
        "on each of pages 40 and 42, counted from 0, its palette is short, and was filled up with black",
    ];
    let mut reader = FrameReader::new(&file, &ReadOptions::default()).unwrap();
    for _ in 0..2 {
        reader.rewind();
        while reader.next_frame().unwrap().is_some() {}
        assert_eq!(reader.warnings(), expected);
    }
    let encoded = indexel::encode_file(&file, &Default::default(), &Default::default(), &|_| true).unwrap();
    assert_eq!(encoded.warnings, expected);
}

#[test]
fn a_palette_that_a_grey_png_cannot_keep_is_named() {
    let mut image = load(&single(&[0x40], &[(258, &[1]), (262, &[0])])).image;
    assert!(OutputFormat::Png.leaves_behind(&image).is_empty());
    let mut metadata = image.metadata().clone();
    metadata.icc_profile =
        Some(indexel::IccProfile { name: Vec::new(), data: b"0123456789abcdefGRAY".to_vec() });
    image = image.with_metadata(metadata);
    assert_eq!(OutputFormat::Png.leaves_behind(&image), ["palette order"]);
}
