//! Files that are cut short, altered or too large.

use indexel::formats::{self, Format, Loaded, OutputFormat, ReadOptions, read_with};
use indexel::{ErrorKind, IndexedImage};

use crate::builders::*;
use crate::common::{Random, data_folder, files_in};

/// A small file in each format, which ends with bytes that matter.
fn one_of_each() -> Vec<Vec<u8>> {
    let image = IndexedImage::new(8, 3, (0..24).map(|at| at % 3).collect(), vec![RED, GREEN, BLUE]).unwrap();
    let written = [OutputFormat::Png, OutputFormat::Gif, OutputFormat::Bmp, OutputFormat::Ppm];
    let mut files = written.map(|format| formats::write(&image, format).unwrap()).to_vec();
    files.push(tiff(&deflated(image.indices()), &[&[(256, &[8]), (257, &[3]), (258, &[8]), (259, &[8])]]));
    files.push(pcx([8, 3], 8, 1, &[], &[image.indices(), &[12], &[77; 768]].concat()));
    files.push(tga([8, 3], 3, 8, 0, &[], image.indices()));
    files.push(webp(&[(b"VP8L", &vp8l(8, &Vec::from_iter(image.colours())))]));
    files.push(ico(&[([8, 3], &bmp(40, &[8, 6, 1 | 1 << 16], &[0; 8], &[0x55; 24])[14..])]));
    files
}

#[test]
fn a_truncation_is_refused_unless_the_pixels_are_whole_and_then_it_is_warned_of() {
    for file in one_of_each() {
        let Loaded { format, image, .. } = load(&file);
        let end_markers = match format {
            Format::Png => 12,
            Format::Gif => 3,
            Format::Tiff => 4,
            // Padding.
            Format::Ico => 3,
            Format::Webp => 1,
            _ => 0,
        };
        for length in 0..file.len() {
            match read_with(&file[..length], &ReadOptions::default()).map_err(|error| error.kind()) {
                Ok(loaded) if length >= file.len() - end_markers => {
                    assert!(loaded.image == image && !loaded.warnings.is_empty(), "{format} cut to {length}");
                }
                Err(ErrorKind::Truncated) => {}
                Err(ErrorKind::NotAnImage) if length < 22 => {}
                other => panic!("{format} cut to {length}: {other:?}"),
            }
        }
    }
}

#[test]
fn every_bit_flip_in_a_png_is_an_error_or_a_warning() {
    let file =
        png([3, 1], 8, 3, &[(b"gAMA", &[0, 0, 9, 9]), (b"PLTE", &[1; 6]), (b"tRNS", &[9])], &[0, 0, 1, 0]);
    assert_eq!(load(&file).image.metadata().gamma, Some(0x909));
    for bit in 0..file.len() * 8 {
        let mut altered = file.clone();
        altered[bit / 8] ^= 1 << (bit % 8);
        assert!(read_with(&altered, &strict()).is_err(), "bit {bit}");
        assert!(formats::read(&altered).ok().is_none_or(|image| image.indices() == [0, 1, 0]), "bit {bit}");
    }
}

#[test]
fn a_caller_can_lower_the_limit_to_the_pixel() {
    for file in one_of_each() {
        let mut options = ReadOptions::default();
        options.limits.max_pixels = 24;
        assert!(read_with(&file, &options).is_ok());
        options.limits.max_pixels = 23;
        assert_eq!(read_with(&file, &options).unwrap_err().kind(), ErrorKind::LimitExceeded);
    }
}

#[test]
fn sizes_past_the_limit_are_refused() {
    let files = [
        png([16385, 16384], 1, 0, &[], &[]),
        gif([65535, 65535], &[RED], &[strip(0, &[0])]),
        bmp(40, &[i32::MAX as u32, i32::MIN as u32, 1 | 8 << 16], &[0; 4], &[]),
        tiff(&[], &[&[(256, &[u32::MAX]), (257, &[u32::MAX])]]),
        b"P5 99999999999999999999 1 255 ".to_vec(),
        pcx([65535, 65535], 8, 1, &[], &[]),
        png([1, 1], 8, 0, &[(b"iCCP", &[&b"a\0\0"[..], &deflated(&vec![0; 5 << 20])].concat())], &[0, 0]),
    ];
    for (number, file) in files.iter().enumerate() {
        assert_eq!(refusal(file), ErrorKind::LimitExceeded, "file {number}");
    }
}

#[test]
fn contradictions_are_damage() {
    let files = [
        tiff(&[0], &[&[(256, &[1]), (257, &[9999]), (322, &[1 << 30])]]),
        tiff(&[0xc0], &[&[(256, &[8]), (257, &[3]), (259, &[4])]]),
        png([16384, 16384], 16, 6, &[], &[0; 9]),
    ];
    for (number, file) in files.iter().enumerate() {
        assert_eq!(refusal(file), ErrorKind::Corrupt, "file {number}");
    }
}

#[test]
fn altered_files_never_panic_and_whatever_is_read_can_be_written() {
    let mut files = one_of_each();
    if let Some(folder) = data_folder("formats") {
        let paths = files_in(&folder, &["gif", "bmp", "tif", "pbm", "pgm", "pcx"]);
        files.extend(paths.iter().map(|path| std::fs::read(path).unwrap()));
    }
    let (mut random, mut read) = (Random(1), 0);
    for file in files.iter().cycle().take(10_000) {
        let mut altered = file.clone();
        for _ in 0..=random.below(3) {
            // Headers lie at the start, or in TIFF at the end.
            let from_edge = random.below(altered.len().min(160));
            let position =
                [from_edge, altered.len() - 1 - from_edge, random.below(altered.len())][random.below(3)];
            altered[position] = [0, 1, 255, random.below(256) as u8][random.below(4)];
        }
        let mut options = frame(random.below(8) as u32 / 7);
        options.limits.max_pixels = 1 << 16;
        if let Ok(loaded) = read_with(&altered, &options) {
            assert_eq!(load(&formats::write(&loaded.image, OutputFormat::Png).unwrap()).image, loaded.image);
            read += 1;
        }
    }
    assert!((1000..9000).contains(&read), "{read} were read");
}
