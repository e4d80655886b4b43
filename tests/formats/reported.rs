//! The files in `reported`, which were made after public bug reports. Their README gives the right results.

use indexel::formats::{self, FrameReader, ReadOptions};
use indexel::{Image, Rgba};

use crate::common::{data_folder, files_in};
use crate::flaws::indices;

/// Part of what must be said of a file. Nothing may be said of the others.
const SAID: [(&str, &str); 24] = [
    ("bmp-pixel-offset-omits-palette", "warning: the offset"),
    ("bmp-rle-run-passes-row-end", "warning: a run passes"),
    ("bmp-trailing", "after the end"),
    ("gdal-uint16-classes", "unused palette entries"),
    ("gif-index-beyond-palette", "warning: some pixels have an index beyond"),
    ("gif-spacer-without-palette", "warning: it has no palette"),
    ("gif-stray-zero-between-frames", "warning: stray bytes"),
    ("gif-unknown-extension", "warning: an extension"),
    ("pcx-cga", "resolution"),
    ("png-gama-after-idat", "warning: a chunk of gamma (gAMA) comes after"),
    ("png-gama-twice", "warning: a chunk of gamma (gAMA) repeats"),
    ("png-imagemagick-exif", "Exif"),
    ("png-index-beyond-palette", "warning: some pixels have an index beyond"),
    ("png-no-iend", "warning: its end is not marked"),
    ("png-profile-does-not-unpack", "warning: its colour profile"),
    ("png-text-chunk-bad-crc", "warning: a chunk of text"),
    ("tiff-g3-one-short-line", "warning: 1 fax line"),
    ("tiff-g4-byte-count-zero", "warning: it gives a wrong byte count"),
    ("tiff-g4-no-link-after-directory", "warning: the link"),
    ("tiff-palette-unused-fine", "16-bit"),
    ("tiff-palette-with-16-bit-entries", "warning: its palette has 16-bit entries"),
    ("tiff-subifd-main", "thumbnail"),
    ("tiff-trailing", "after the end"),
    ("tiff-with-mask-directory", "mask"),
];

fn visible(image: &Image) -> (u32, Vec<Rgba>) {
    (image.width(), image.colours().map(|colour| if colour[3] == 0 { [0; 4] } else { colour }).collect())
}

#[test]
fn each_gives_its_right_result() {
    let Some(folder) = data_folder("reported") else { return };
    let mut pictures = 0;
    for path in files_in(&folder, &["png", "gif", "bmp", "tif", "pcx", "ico", "tga", "webp"]) {
        let name = path.file_stem().unwrap().to_str().unwrap();
        if name.ends_with(".expected") {
            continue;
        }
        let mut reader = FrameReader::new(std::fs::read(&path).unwrap(), &ReadOptions::default()).unwrap();
        let image = reader.next_frame().unwrap().unwrap().image.clone();
        if let Ok(expected) = std::fs::read(path.with_extension("expected.png")) {
            assert!(visible(&image) == visible(&formats::read_any(&expected).unwrap()), "{name}");
            pictures += 1;
        }
        let warnings = reader.warnings().iter().map(|flaw| format!("warning: {flaw}"));
        let said = Vec::from_iter(warnings.chain(reader.left_behind().to_vec())).join("; ");
        let words = SAID.iter().find(|(known, _)| *known == name).map(|(_, words)| *words);
        assert!(words.map_or(said.is_empty(), |words| said.contains(words)), "{name}: {said}");

        let (first, metadata) = (Vec::from_iter(image.colours().take(4)), image.metadata());
        assert_eq!(reader.count(), if name == "gif-stray-zero-between-frames" { 2 } else { 1 }, "{name}");
        match name {
            "gdal-uint16-classes" | "tiff-palette-alpha" | "tiff-palette-unused-fine" => {
                assert_eq!(indices(&image), [0, 1, 2, 3])
            }
            "tiff-subifd-main" => assert_eq!((image.width(), image.height()), (64, 64)),
            "pcx-cga" => {
                assert_eq!(first, [[0, 0, 170, 255], [85, 255, 255, 255], [255, 85, 255, 255], [255; 4]])
            }
            "pcx-one-bit-two-colours" => assert!(first.contains(&[250, 230, 90, 255])),
            "pcx-300x300-at-300dpi" => assert_eq!(metadata.resolution.unwrap().x, 11811),
            "png-gama-after-idat" => assert_eq!(metadata.gamma, None),
            "png-gama-twice" => assert_eq!(metadata.gamma, Some(45455)),
            "png-imagemagick-exif" => assert_eq!(metadata.orientation, None),
            _ => {}
        }
    }
    assert!(pictures >= 21, "{pictures}");
}
