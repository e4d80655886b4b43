//! Writing frames or pages as they come.

use std::{fmt, io};

use super::notes::add_once;
use super::{OutputFormat, gif, png, tiff, write_any};
use crate::{Error, ErrorKind, FrameView, Image, Rect, Rgba, Sequence};

/// Why frames could not be written.
#[derive(Debug)]
pub enum WriteError {
    /// The format cannot hold them, or they do not belong together.
    Refused(Error),
    /// The destination failed.
    Io(io::Error),
}

impl From<Error> for WriteError {
    fn from(error: Error) -> Self {
        Self::Refused(error)
    }
}

impl From<io::Error> for WriteError {
    fn from(error: io::Error) -> Self {
        Self::Io(error)
    }
}

impl fmt::Display for WriteError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Refused(error) => error.fmt(formatter),
            Self::Io(error) => error.fmt(formatter),
        }
    }
}

impl std::error::Error for WriteError {}

/// Writes a file a frame or page at a time, and holds no more than a few. After an error the file is not whole.
///
/// ```
/// use indexel::formats::{self, FrameWriter, OutputFormat};
/// use indexel::{Delay, FrameView, IndexedImage, Sequence};
///
/// let mut writer = FrameWriter::new(Vec::new(), OutputFormat::Gif, Sequence::Animation { plays: 0 }, 2)?;
/// for indices in [vec![0, 1], vec![1, 1]] {
///     let image = IndexedImage::new(2, 1, indices, vec![[0, 0, 0, 255], [255; 4]])?.into();
///     writer.write(FrameView::whole(&image, Delay::new(1, 2).unwrap()))?;
/// }
/// assert_eq!(formats::count_frames(&writer.finish()?)?, 2);
/// # Ok::<(), formats::WriteError>(())
/// ```
pub struct FrameWriter<W> {
    out: W,
    format: OutputFormat,
    sequence: Sequence,
    count: u32,
    frames_written: u32,
    bytes_written: u64,
    animation: Option<(Shape, Animation)>,
    left_behind: Vec<String>,
}

enum Animation {
    Gif(Box<gif::AnimationWriter>),
    Png(png::AnimationWriter),
}

/// What an animation's frames have in common: their size, and their palette if they have one.
type Shape = (Rect, Vec<Rgba>);

fn shape_of(image: &Image) -> Shape {
    let palette = if let Image::Indexed(image) = image { image.palette.clone() } else { Vec::new() };
    (Rect::whole(image.width(), image.height()), palette)
}

fn misuse(message: String) -> Error {
    Error::new(ErrorKind::InvalidImage, message)
}

impl<W: io::Write> FrameWriter<W> {
    /// Prepares for just `count` frames or pages, or refuses if the format [holds](OutputFormat::holds) no such sequence.
    pub fn new(out: W, format: OutputFormat, sequence: Sequence, count: u32) -> Result<Self, Error> {
        match sequence {
            _ if count == 0 || sequence == Sequence::Still && count > 1 => {
                Err(misuse(format!("a file of this kind cannot have {count} pictures")))
            }
            _ if format.holds(sequence) => {
                let (frames_written, bytes_written) = (0, 0);
                Ok(Self {
                    out,
                    format,
                    sequence,
                    count,
                    frames_written,
                    bytes_written,
                    animation: None,
                    left_behind: Vec::new(),
                })
            }
            Sequence::Pages => {
                Err(format.cannot_hold_with("several pages", "write TIFF, or choose one page"))
            }
            _ => Err(format.cannot_hold_with("an animation", "write PNG or GIF, or choose one frame")),
        }
    }

    /// Takes the next frame or page. An animation has the size, palette and metadata of its first frame.
    pub fn write(&mut self, frame: FrameView<'_>) -> Result<(), WriteError> {
        let (image, number) = (frame.image, self.frames_written);
        if number == self.count {
            return Err(misuse(format!("all {number} pictures have been written already")).into());
        }
        image.metadata().check()?;
        if self.animation.is_none() {
            self.format
                .leaves_behind_any(image)
                .iter()
                .for_each(|what| add_once(&mut self.left_behind, what));
        }
        let bytes = match (self.sequence, self.format) {
            (Sequence::Animation { plays }, _) => self.animate(frame, plays)?,
            (_, OutputFormat::Tiff) => tiff::write_page(image, number, self.count, self.bytes_written)?,
            (_, format) => write_any(image, format)?,
        };
        self.frames_written += 1;
        self.bytes_written += bytes.len() as u64;
        Ok(self.out.write_all(&bytes)?)
    }

    fn animate(&mut self, frame: FrameView, plays: u32) -> Result<Vec<u8>, Error> {
        let shape @ (screen, _) = shape_of(frame.image);
        let (changed, writer) = match &mut self.animation {
            Some((first, writer)) if *first == shape => {
                (frame.changed.within(screen.width, screen.height), writer)
            }
            Some(_) => {
                return Err(misuse(
                    "an animation's frames must all have the size and palette of the first".into(),
                ));
            }
            none => {
                let writer = match self.format {
                    OutputFormat::Gif => {
                        Animation::Gif(Box::new(gif::AnimationWriter::new(frame.image, plays)?))
                    }
                    _ => Animation::Png(png::AnimationWriter::new(frame.image, self.count, plays)),
                };
                (screen, &mut none.insert((shape, writer)).1)
            }
        };
        match writer {
            Animation::Gif(writer) => writer.write(FrameView { changed, ..frame }, &mut self.left_behind),
            Animation::Png(writer) => writer.write(FrameView { changed, ..frame }),
        }
    }

    /// The destination, for instance to empty a buffer between frames.
    pub fn get_mut(&mut self) -> &mut W {
        &mut self.out
    }

    /// What the frames so far have and the file lacks, such as "gamma".
    pub fn left_behind(&self) -> &[String] {
        &self.left_behind
    }

    /// Ends the file, and gives the destination back.
    pub fn finish(mut self) -> Result<W, WriteError> {
        if self.frames_written < self.count {
            return Err(misuse(format!(
                "only {} of {} pictures were given",
                self.frames_written, self.count
            ))
            .into());
        }
        match self.animation {
            Some((_, Animation::Gif(writer))) => self.out.write_all(&writer.finish()?)?,
            Some((_, Animation::Png(writer))) => self.out.write_all(&writer.finish())?,
            None => {}
        }
        self.out.flush()?;
        Ok(self.out)
    }
}
