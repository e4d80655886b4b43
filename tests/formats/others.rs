//! The independent readers: Pillow, ImageMagick and PyPNG, at the versions that `make image-tools` installs.

use std::collections::HashSet;
use std::io::{Seek, Write};
use std::path::{Path, PathBuf};
use std::process::Command;

use indexel::{Image, IndexedImage, Rgba};

fn output(command: &mut Command) -> Vec<u8> {
    const REMEDY: &str = "`make image-tools` installs the readers";
    let output = command.output().unwrap_or_else(|error| panic!("{command:?}: {error}; {REMEDY}"));
    assert!(output.status.success(), "{command:?}: {}; {REMEDY}", String::from_utf8_lossy(&output.stderr));
    output.stdout
}

fn in_project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

fn python(script: &str) -> Command {
    let mut command = Command::new(in_project("target/python/tests/bin/python"));
    command.arg(in_project("tests/formats").join(script));
    command
}

fn magick(task: &str, folder: &Path) -> Command {
    let mut command = Command::new("node");
    command.arg(in_project("tests/formats/magick.js")).arg(task).arg(folder);
    command
}

pub fn make_variants(folder: &Path) {
    output(python("make_variants.py").arg(folder));
    output(&mut magick("vary", folder));
}

pub fn is_png_finer_than_8_bits(file: &Path) -> bool {
    file.extension() == Some("png".as_ref()) && output(python("fine_samples.py").arg(file)) == b"True\n"
}

/// Whether Pillow plays each copy as it plays the source. If not, how they differ.
pub fn compare_playing(source_and_copies: &[PathBuf]) -> String {
    String::from_utf8(output(python("plays_alike.py").args(source_and_copies))).unwrap()
}

#[derive(serde::Deserialize)]
pub struct PillowFrame {
    pub size: (u32, u32),
    rgba: String,
    indices: Option<String>,
    palette: Option<String>,
}

fn hex(bytes: impl IntoIterator<Item = u8>) -> String {
    bytes.into_iter().map(|byte| format!("{byte:02x}")).collect()
}

impl PillowFrame {
    pub fn has_colours_of(&self, image: &Image) -> bool {
        self.size == (image.width(), image.height()) && self.rgba == hex(image.colours().flatten())
    }

    /// None unless Pillow found a palette. Some versions fill it up to 256 entries.
    pub fn has_indices_of(&self, image: &IndexedImage) -> Option<bool> {
        let (indices, palette) = self.indices.as_ref().zip(self.palette.as_ref())?;
        let ours = hex(image.palette().iter().flat_map(|colour| colour[..3].to_vec()));
        let is_same_palette = *palette == ours || palette.len() == 256 * 6 && palette.starts_with(&ours);
        Some(is_same_palette && *indices == hex(image.indices().iter().copied()))
    }
}

/// Each file's frames; none if Pillow cannot read it.
pub fn read_with_pillow(files: &[PathBuf]) -> Vec<Vec<PillowFrame>> {
    let mut list = tempfile::tempfile().unwrap();
    files.iter().for_each(|file| writeln!(list, "{}", file.display()).unwrap());
    list.rewind().unwrap();
    let lines = String::from_utf8(output(python("others.py").stdin(list))).unwrap();
    let frames: Vec<_> = lines.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert_eq!(frames.len(), files.len());
    frames
}

/// The pixels of all frames; none if ImageMagick cannot read the file.
pub struct MagickPixels(Vec<Rgba>);

pub fn read_with_magick(files: &[PathBuf]) -> Vec<MagickPixels> {
    let folder = tempfile::tempdir().unwrap();
    output(magick("read", folder.path()).args(files));
    let read = |number| std::fs::read(folder.path().join(format!("{number}.rgba"))).unwrap_or_default();
    (0..files.len()).map(|number| MagickPixels(read(number).as_chunks().0.to_vec())).collect()
}

impl MagickPixels {
    pub fn fit_a_palette(&self) -> bool {
        self.0.iter().collect::<HashSet<_>>().len() <= 256
    }

    pub fn are(&self, image: &Image, frame: u32, frames: u32) -> bool {
        let pixels = image.colours().len();
        self.0.len() == pixels * frames as usize
            && image.colours().eq(self.0[pixels * frame as usize..][..pixels].iter().copied())
    }
}
