//! Two independent readers, Pillow and ImageMagick.

use std::collections::HashSet;
use std::io::{Seek, Write};
use std::path::{Path, PathBuf};
use std::process::Command;

use indexel::IndexedImage;

fn output(command: &mut Command) -> Vec<u8> {
    let output =
        command.output().unwrap_or_else(|error| panic!("{command:?}: {error}; `make test` installs it"));
    assert!(output.status.success(), "{command:?}: {}", String::from_utf8_lossy(&output.stderr));
    output.stdout
}

fn python(script: &str) -> Command {
    let has_pillow = |python: &&str| {
        Command::new(python).args(["-c", "import PIL"]).output().is_ok_and(|output| output.status.success())
    };
    let python = ["python3", "/usr/bin/python3"].into_iter().find(has_pillow);
    let mut command = Command::new(python.expect("Python with Pillow; `make test` installs it"));
    command.arg(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/formats").join(script));
    command
}

pub fn make_variants(folder: &Path) {
    output(python("make_variants.py").arg(folder));
}

#[derive(serde::Deserialize)]
pub struct PillowFrame {
    size: (u32, u32),
    rgba: String,
    indices: Option<String>,
    palette: Option<String>,
}

fn hex(bytes: impl IntoIterator<Item = u8>) -> String {
    bytes.into_iter().map(|byte| format!("{byte:02x}")).collect()
}

impl PillowFrame {
    pub fn has_colours_of(&self, image: &IndexedImage) -> bool {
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

/// The 16-bit RGBA samples of all frames.
pub struct MagickPixels(Vec<[u16; 4]>);

pub fn read_with_magick(file: &Path) -> MagickPixels {
    let coalesce = (file.extension().unwrap() == "gif").then_some("-coalesce");
    let as_stored = ["-set", "colorspace", "sRGB", "-depth", "16", "-endian", "MSB", "rgba:-"];
    let bytes = output(Command::new("convert").arg(file).args(coalesce).args(as_stored));
    let samples: Vec<u16> = bytes.as_chunks().0.iter().copied().map(u16::from_be_bytes).collect();
    MagickPixels(samples.as_chunks().0.to_vec())
}

impl MagickPixels {
    pub fn fit_a_palette(&self) -> bool {
        self.0.iter().collect::<HashSet<_>>().len() <= 256
            && self.0.as_flattened().iter().all(|sample| sample % 257 == 0)
    }

    pub fn are(&self, image: &IndexedImage, frame: u32, frames: u32) -> bool {
        let pixels = image.indices().len();
        let ours = image.colours().map(|colour| colour.map(|sample| u16::from(sample) * 257));
        self.0.len() == pixels * frames as usize
            && ours.eq(self.0[pixels * frame as usize..][..pixels].iter().copied())
    }
}
