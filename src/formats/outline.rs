//! What a file holds, as far as that shows without decoding its pixels.

use super::Format;
use super::animation::{Timeline, compose_frame};
use super::notes::Notes;
use super::picture::{Picture, Pixels, Request};
use crate::{Error, ErrorKind, Limits, Result, Rgba};

/// A file's stored pictures. It knows them by their places, and so does not borrow the file.
pub(super) trait Pictures: Send + Sync {
    /// Decodes one picture alone: a page, or the patch that a frame draws.
    fn read(&self, file: &[u8], number: usize, request: &Request, notes: &mut Notes) -> Result<Pixels>;

    /// The palette of a patch, and the bits in each of its indices.
    fn palette(&self, _file: &[u8], _number: usize) -> Option<(Vec<Rgba>, u8)> {
        None
    }
}

type ReadStill = fn(&[u8], &Request, &mut Notes) -> Result<Pixels>;

impl Pictures for ReadStill {
    fn read(&self, file: &[u8], _: usize, request: &Request, notes: &mut Notes) -> Result<Pixels> {
        self(file, request, notes)
    }
}

pub(super) enum Layout {
    Still,
    /// The width and height of each. There is at least one.
    Pages(Vec<[u32; 2]>),
    Animation(Timeline),
}

pub(super) struct Outline {
    pub(super) format: Format,
    /// What holds for the whole file.
    pub(super) notes: Notes,
    pub(super) layout: Layout,
    pub(super) pictures: Box<dyn Pictures>,
}

impl Outline {
    pub(super) fn still(format: Format, read: ReadStill) -> Self {
        Self { format, notes: Notes::default(), layout: Layout::Still, pictures: Box::new(read) }
    }

    /// At least 1.
    pub(super) fn count(&self) -> u32 {
        match &self.layout {
            Layout::Still => 1,
            Layout::Pages(sizes) => sizes.len() as u32,
            Layout::Animation(timeline) => timeline.placements.len() as u32,
        }
    }

    /// The picture to read: the chosen one, or else the only one.
    pub(super) fn choose(&self, frame: Option<u32>) -> Result<u32> {
        let (format, count, last) = (self.format, self.count(), self.count() - 1);
        let unit = if matches!(format, Format::Tiff | Format::Ico) { "page" } else { "frame" };
        match frame {
            None if count > 1 => Err(Error::new(
                ErrorKind::MultipleFrames,
                format!(
                    "this {format} has {count} {unit}s; encodeImage (encode_image in Rust) keeps them all, \
                     or choose which to keep"
                ),
            )),
            Some(frame) if frame > last => Err(Error::new(
                ErrorKind::InvalidOption,
                format!(
                    "this {format} has no {unit} {frame}; they are counted from 0 and the last is {last}"
                ),
            )),
            _ => Ok(frame.unwrap_or(0)),
        }
    }

    /// One page, or one frame as it is shown.
    pub(super) fn read(&self, file: &[u8], number: u32, request: &Request) -> Result<Picture> {
        let (mut notes, number) = (self.notes.clone(), number as usize);
        let pixels = match &self.layout {
            Layout::Animation(timeline) => compose_frame(self, timeline, file, number, request, &mut notes)?,
            _ => self.pictures.read(file, number, request, &mut notes)?,
        };
        notes.check(self.format, request.is_strict)?;
        Ok(Picture { pixels, notes })
    }
}

/// Adds to a list of frames or pages, unless it is as long as any limit allows.
pub(super) fn push_picture<T>(list: &mut Vec<T>, picture: T) -> Result<()> {
    let most = Limits::default().max_frames;
    if list.len() == most as usize {
        let message = format!("the file has more than {most} frames or pages; cut it into shorter parts");
        return Err(Error::new(ErrorKind::LimitExceeded, message));
    }
    list.push(picture);
    Ok(())
}
