//! Every file is read as an independent reader reads it, or refused for a reason that one confirms.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use indexel::formats::{self, OutputFormat};
use indexel::{ErrorKind, Image, Rgba};

use crate::builders::frame;
use crate::common::{data_folder, files_in};
use crate::others::{
    MagickPixels, PillowFrame, is_png_finer_than_8_bits, make_variants, read_with_magick, read_with_pillow,
};

/// What became of a file, or what is wrong with that.
fn judge(path: &Path, pillow: &[PillowFrame], magick: &MagickPixels) -> Result<&'static str, String> {
    let name = path.file_name().unwrap().to_str().unwrap();
    let file = std::fs::read(path).unwrap();
    let is_damaged = name.starts_with('x') || name == "cut-short.png";
    let frames = match formats::read_any(&file).map_err(|error| (error.kind(), error)) {
        Ok(_) if is_damaged => return Err("read, though damaged".into()),
        Ok(_) => 1,
        Err((ErrorKind::MultipleFrames, _)) => formats::count_frames(&file).unwrap(),
        Err((ErrorKind::Corrupt | ErrorKind::Truncated, _)) if is_damaged => return Ok("damaged"),
        Err((ErrorKind::TooManyColours, _)) if is_png_finer_than_8_bits(path) => return Ok("fine samples"),
        Err((ErrorKind::Unsupported, _)) if name.ends_with(".jpg") => return Ok("JPEG"),
        Err((_, error)) => return Err(error.to_string()),
    };
    let mut outcome = if frames > 1 { "same frames" } else { "same colours" };
    for number in 0..frames {
        let image = formats::read_any_with(&file, &frame(number)).map_err(|error| error.to_string())?.image;
        // Each reader has its own faults, so agreeing with one is enough.
        let theirs = pillow
            .get(number as usize)
            .filter(|theirs| pillow.len() == frames as usize && theirs.has_colours_of(&image));
        if theirs.is_none() && !magick.are(&image, number, frames) {
            return Err(format!("frame {number} has other colours"));
        }
        match (&image, formats::read_with(&file, &frame(number))) {
            (Image::Indexed(indexed), Ok(loaded)) if loaded.image == *indexed => {
                match theirs.and_then(|theirs| theirs.has_indices_of(indexed)) {
                    Some(false) => {
                        return Err(format!("frame {number} has other indices or another palette"));
                    }
                    Some(true) if frames == 1 => outcome = "same indices and palette",
                    _ => {}
                }
            }
            (Image::Rgba(_), Err(error))
                if error.kind() == ErrorKind::TooManyColours && !magick.fit_a_palette() =>
            {
                outcome = "same true colour";
            }
            _ => return Err(format!("frame {number} is not indexed just when it fits a palette")),
        }
        if formats::read_any(&formats::write_any(&image, OutputFormat::Png).unwrap()).as_ref() != Ok(&image) {
            return Err("changed on the trip to PNG".into());
        }
    }
    Ok(outcome)
}

fn judge_all(files: &[PathBuf]) -> BTreeMap<&'static str, usize> {
    let (mut outcomes, mut faults) = (BTreeMap::new(), Vec::new());
    for ((path, pillow), magick) in files.iter().zip(read_with_pillow(files)).zip(read_with_magick(files)) {
        match judge(path, &pillow, &magick) {
            Ok(outcome) => *outcomes.entry(outcome).or_default() += 1,
            Err(fault) => faults.push(format!("{}: {fault}", path.display())),
        }
    }
    println!("{outcomes:?}");
    assert!(faults.is_empty(), "{faults:#?}");
    outcomes
}

fn colours_of_frames(path: &Path) -> Vec<Vec<Rgba>> {
    let file = std::fs::read(path).unwrap();
    let colours = |number| formats::read_with(&file, &frame(number)).unwrap().image.colours().collect();
    (0..formats::count_frames(&file).unwrap()).map(colours).collect()
}

#[test]
fn public_test_files() {
    let Some(folder) = data_folder("formats") else { return };
    let mut files = files_in(&folder, &[]);
    files.retain(|path| path.extension().is_some_and(|extension| extension != "txt"));
    let outcomes = judge_all(&files);
    assert!(outcomes["same indices and palette"] > 80 && outcomes["same colours"] > 40, "{outcomes:?}");
    assert!(outcomes["same true colour"] > 15, "{outcomes:?}");

    // Some versions of Pillow misread this file's runs, so it is also checked against its uncompressed twin.
    let read = |name| formats::read(&std::fs::read(folder.join("bmpsuite").join(name)).unwrap()).unwrap();
    assert_eq!(read("pal4rle.bmp"), read("pal4.bmp"));
}

#[test]
fn files_saved_in_every_way() {
    let folder = tempfile::tempdir().unwrap();
    make_variants(folder.path());
    let mut files = files_in(folder.path(), &[]);

    // With APNG_BLEND_OP_OVER, Pillow 13 loses what APNG_DISPOSE_OP_PREVIOUS should bring back, and ImageMagick
    // reads no APNG. By the specification an opaque frame is drawn alike by OVER and SOURCE, so this file must show
    // what its twin does, and that is judged below. animations.rs works both cases out pixel by pixel.
    let [over, source] = ["2-1", "2-0"].map(|ops| folder.path().join(format!("pillow-frames-{ops}.png")));
    assert!(colours_of_frames(&over) == colours_of_frames(&source));
    files.retain(|path| *path != over);

    let outcomes = judge_all(&files);
    assert_eq!(
        Vec::from_iter(outcomes.into_keys()),
        ["same colours", "same frames", "same indices and palette"]
    );
}
