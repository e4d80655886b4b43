//! The files that the arguments name.

use std::borrow::Cow;
use std::collections::HashSet;
use std::fmt;
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use indexel::ErrorKind;
use indexel::formats::Format;

use super::PIPE;
use crate::console::{counted, remark};
use crate::failure::{Failure, Result};

const HEAD_BYTES: u64 = 4096;
/// No image within the limits takes more, even as text. It keeps an endless pipe from filling memory.
const MOST_BYTES: u64 = u32::MAX as u64;
const IMAGE_EXTENSIONS: &[&str] =
    &["png", "apng", "gif", "bmp", "tif", "tiff", "pbm", "pgm", "ppm", "pnm", "pcx", "ico", "tga"];

/// Which files to take from a folder.
#[derive(Clone, Copy)]
pub enum Wanted {
    Images,
    Ixl,
    AllButIxl,
}

impl Wanted {
    /// The extension counts as well as the content, so that a ruined image is reported and not passed over.
    fn includes(self, path: &Path) -> bool {
        let extension = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
        let Ok(head) = read_head(path) else { return true };
        let is_ixl = extension == "ixl"
            || !indexel::inspect(&head).is_err_and(|error| error.kind() == ErrorKind::NotIxl);
        match self {
            Self::Images => Format::detect(&head).is_some() || IMAGE_EXTENSIONS.contains(&extension.as_str()),
            Self::Ixl => is_ixl,
            Self::AllButIxl => !is_ixl,
        }
    }

    fn description(self) -> &'static str {
        match self {
            Self::Images => "PNG, GIF, WebP, BMP, ICO, TIFF, PNM, PCX or TGA images",
            Self::Ixl => ".ixl files",
            Self::AllButIxl => "uncompressed files",
        }
    }
}

pub struct Input {
    pub path: PathBuf,
    /// The path below the folder that was named, or else the file's name.
    pub relative: PathBuf,
    /// A pipe can be read only once.
    piped: OnceLock<Result<Vec<u8>>>,
}

impl Input {
    pub fn new(path: &Path) -> Self {
        Self {
            path: path.to_owned(),
            relative: path.file_name().unwrap_or_default().into(),
            piped: OnceLock::new(),
        }
    }

    fn failed(path: &Path, failure: Failure) -> Self {
        Self { piped: OnceLock::from(Err(failure)), ..Self::new(path) }
    }

    pub fn is_standard_input(&self) -> bool {
        self.path == Path::new(PIPE)
    }

    /// Fails if there is nothing to read, which is the first thing to tell the user.
    pub fn check(&self) -> Result<()> {
        match self.piped.get() {
            Some(Err(failure)) => Err(failure.clone()),
            _ if self.is_standard_input() => Ok(()),
            _ => Ok(fs::metadata(&self.path).map(drop)?),
        }
    }

    /// The length and first bytes of a file on disk, by which a huge one can be refused unread.
    pub fn peek(&self) -> Option<(u64, Vec<u8>)> {
        let metadata =
            fs::metadata(&self.path).ok().filter(|found| found.is_file() && !self.is_standard_input())?;
        Some((metadata.len(), read_head(&self.path).ok()?))
    }

    pub fn read(&self) -> Result<Cow<'_, [u8]>> {
        let too_large = || Failure::new("it is over the limit of 4 GiB; split it");
        match self.peek() {
            Some((length, _)) if length > MOST_BYTES => return Err(too_large()),
            Some(_) => return Ok(fs::read(&self.path)?.into()),
            None => {}
        }
        let piped = self.piped.get_or_init(|| {
            let source: Box<dyn Read> = if self.is_standard_input() {
                Box::new(io::stdin())
            } else {
                Box::new(File::open(&self.path)?)
            };
            let mut bytes = Vec::new();
            source.take(MOST_BYTES + 1).read_to_end(&mut bytes)?;
            if bytes.len() as u64 > MOST_BYTES { Err(too_large()) } else { Ok(bytes) }
        });
        piped.as_deref().map(Cow::Borrowed).map_err(Failure::clone)
    }
}

impl fmt::Display for Input {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_standard_input() {
            formatter.write_str("standard input")
        } else {
            self.path.display().fmt(formatter)
        }
    }
}

fn read_head(path: &Path) -> io::Result<Vec<u8>> {
    let mut head = Vec::new();
    File::open(path)?.take(HEAD_BYTES).read_to_end(&mut head)?;
    Ok(head)
}

pub struct Inputs {
    pub files: Vec<Input>,
    /// Whether a folder or several paths were named, however many files that came to.
    pub is_batch: bool,
}

impl Inputs {
    /// Opens up folders, and drops a path that is named twice.
    pub fn gather(paths: &[PathBuf], wanted: Wanted) -> Self {
        let mut inputs = Self { files: Vec::new(), is_batch: paths.len() > 1 };
        for path in paths {
            if path != Path::new(PIPE) && path.is_dir() {
                inputs.is_batch = true;
                inputs.add_folder(path, wanted);
            } else {
                inputs.files.push(Input::new(path));
            }
        }
        let mut seen = HashSet::new();
        inputs
            .files
            .retain(|input| seen.insert(std::path::absolute(&input.path).unwrap_or(input.path.clone())));
        inputs
    }

    fn add_folder(&mut self, folder: &Path, wanted: Wanted) {
        let (files_before, mut skipped) = (self.files.len(), Vec::new());
        let is_visible = |entry: &walkdir::DirEntry| {
            entry.depth() == 0 || !entry.file_name().as_encoded_bytes().starts_with(b".")
        };
        for entry in walkdir::WalkDir::new(folder).sort_by_file_name().into_iter().filter_entry(is_visible) {
            match entry {
                Ok(entry) if entry.depth() == 0 || entry.file_type().is_dir() => {}
                Ok(entry) => {
                    let relative = entry.path().strip_prefix(folder).unwrap_or(entry.path()).to_owned();
                    if entry.path().is_file() && wanted.includes(entry.path()) {
                        self.files.push(Input { relative, ..Input::new(entry.path()) });
                    } else {
                        skipped.push(relative.display().to_string());
                    }
                }
                Err(error) => {
                    let path = error.path().unwrap_or(folder).to_owned();
                    self.files.push(Input::failed(&path, io::Error::from(error).into()));
                }
            }
        }
        if self.files.len() == files_before {
            let failure = Failure::new(format!("the folder has no {}; check the path", wanted.description()));
            self.files.push(Input::failed(folder, failure));
        } else if !skipped.is_empty() {
            let (count, more) =
                (counted(skipped.len(), "other file"), if skipped.len() > 3 { ", …" } else { "" });
            skipped.truncate(3);
            let (folder, taken) = (folder.display(), wanted.description());
            remark(&format!("{folder}: taking the {taken}; skipped {count} ({}{more})", skipped.join(", ")));
        }
    }
}
