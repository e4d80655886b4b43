//! Reading all of a file's frames or pages.

use std::borrow::Cow;

use super::animation::Player;
use super::notes::Notes;
use super::outline::{Layout, Outline};
use super::picture::{Accepts, Request};
use super::{Format, Loaded, PageFlaws, ReadOptions};
use crate::{Delay, Error, ErrorKind, FrameView, Image, Metadata, Result, Rgba, Sequence};

/// Gives a file's frames or pages one after another, and holds only the current one.
///
/// ```
/// use indexel::formats::{FrameReader, ReadOptions};
///
/// let two_pages = &b"P1 1 1 0 P1 2 1 0 1"[..];
/// let mut reader = FrameReader::new(two_pages, &ReadOptions::default())?;
/// assert_eq!((reader.sequence(), reader.count()), (indexel::Sequence::Pages, 2));
/// while let Some(page) = reader.next_frame()? {
///     println!("{}×{}", page.image.width(), page.image.height());
/// }
/// # Ok::<(), indexel::Error>(())
/// ```
pub struct FrameReader<'a> {
    file: Cow<'a, [u8]>,
    options: ReadOptions,
    request: Request,
    outline: Outline,
    /// Of the file, and of all that has been read so far.
    notes: Notes,
    page_flaws: PageFlaws,
    player: Option<Player>,
    page: Option<Image>,
    next: u32,
}

impl<'a> FrameReader<'a> {
    /// Finds the frames and checks them against the limits. If the options choose one, it is a still image.
    /// Quantising applies to a still image and to each page, and is refused for an animation.
    pub fn new(file: impl Into<Cow<'a, [u8]>>, options: &ReadOptions) -> Result<Self> {
        let (file, request) = (file.into(), Request::new(options, Accepts::TrueColour)?);
        let outline = Format::of(&file)?.outline(&file, &options.limits)?;
        let (format, limits, mut notes) = (outline.format, &options.limits, outline.notes.clone());
        let mut player = None;
        match &outline.layout {
            _ if options.frame.is_some() || outline.count() == 1 => drop(outline.choose(options.frame)?),
            Layout::Animation(_) if options.quantize.is_some() => {
                let message = "an animation cannot be quantised; keep all its colours, or choose one frame";
                return Err(Error::new(ErrorKind::MultipleFrames, message));
            }
            Layout::Animation(timeline) => {
                let pixels = request.check_size(format, timeline.width, timeline.height)? as u64;
                let count = timeline.played().len() as u64;
                limits.check_frames(count, count * pixels)?;
                player = Some(Player::new(&outline, timeline, &file, &request, &mut notes)?);
            }
            Layout::Pages(sizes) => {
                let pixels =
                    sizes.iter().map(|&[width, height]| Ok(limits.check_pixels(width, height)? as u64));
                limits.check_frames(sizes.len() as u64, pixels.sum::<Result<_>>()?)?;
            }
            Layout::Still => {}
        }
        notes.check(format, options.strict)?;
        let (options, page_flaws) = (options.clone(), PageFlaws::default());
        Ok(Self { file, options, request, outline, notes, page_flaws, player, page: None, next: 0 })
    }

    /// The file's format.
    pub fn format(&self) -> Format {
        self.outline.format
    }

    /// Whether this is one picture, an animation or pages.
    pub fn sequence(&self) -> Sequence {
        match &self.outline.layout {
            Layout::Animation(timeline) if self.player.is_some() => {
                Sequence::Animation { plays: timeline.plays }
            }
            _ if self.count() > 1 => Sequence::Pages,
            _ => Sequence::Still,
        }
    }

    /// How many frames or pages it gives. At least 1.
    pub fn count(&self) -> u32 {
        match &self.outline.layout {
            _ if self.options.frame.is_some() => 1,
            Layout::Animation(timeline) => timeline.played().len() as u32,
            _ => self.outline.count(),
        }
    }

    /// The palette that an animation's frames share. With one they are all indexed, and without one all RGBA.
    pub fn palette(&self) -> Option<&[Rgba]> {
        match &self.player.as_ref()?.canvas {
            Image::Indexed(canvas) => Some(&canvas.palette),
            Image::Rgba(_) => None,
        }
    }

    /// The width and height of an animation. Zero for other files, whose pictures each have their own.
    pub fn size(&self) -> (u32, u32) {
        self.player.as_ref().map_or((0, 0), |player| (player.canvas.width(), player.canvas.height()))
    }

    /// The metadata of an animation, which each frame has too.
    pub fn metadata(&self) -> &Metadata {
        &self.notes.metadata
    }

    /// The next frame as it is shown, or the next page. None after the last.
    pub fn next_frame(&mut self) -> Result<Option<FrameView<'_>>> {
        if self.next == self.count() {
            return Ok(None);
        }
        if self.player.is_none() {
            self.page = None;
            let Loaded { image, left_behind, warnings, .. } = self.page(self.next)?;
            self.notes.take_in(&left_behind, &[]);
            if self.next == self.page_flaws.pages() {
                self.note_flaws(warnings);
            }
            self.page = Some(image);
        }
        let Self { file, outline, notes, .. } = self;
        let frame = match (&mut self.player, &outline.layout) {
            (Some(player), Layout::Animation(timeline)) => {
                Some(player.show(outline, timeline, file, self.next as usize, notes)?)
            }
            _ => self.page.as_ref().map(|page| FrameView::whole(page, Delay::ZERO)),
        };
        notes.check(outline.format, self.options.strict)?;
        self.next += 1;
        Ok(frame)
    }

    fn note_flaws(&mut self, warnings: Vec<String>) {
        let (of_file, of_page) = self.sort_flaws(warnings);
        self.page_flaws.push(&of_page);
        self.notes.warnings = of_file.into_iter().chain(self.page_flaws.warnings()).collect();
    }

    /// Parts a page's warnings into those about the whole file, and those that need the page's number.
    pub(crate) fn sort_flaws(&self, warnings: Vec<String>) -> (Vec<String>, Vec<String>) {
        warnings.into_iter().partition(|flaw| self.count() == 1 || self.outline.notes.warnings.contains(flaw))
    }

    /// Any page, or the still image as page 0, without reading the others. Threads may each read their own.
    pub fn page(&self, number: u32) -> Result<Loaded<Image>> {
        let first = match &self.outline.layout {
            Layout::Animation(timeline) if self.player.is_some() => timeline.start as u32,
            _ => self.options.frame.unwrap_or(0),
        };
        let number = self.outline.choose(Some(first.saturating_add(number)))?;
        let picture = self.outline.read(&self.file, number, &self.request)?;
        picture.load_any(self.format(), self.outline.count(), &self.options)
    }

    /// Goes back to before the first frame.
    pub fn rewind(&mut self) {
        self.next = 0;
    }

    /// What the file holds and its frames do not. Complete once the last frame has been read.
    pub fn left_behind(&self) -> &[String] {
        &self.notes.left_behind
    }

    /// The flaws that the file was read in spite of. Complete once the last frame has been read.
    pub fn warnings(&self) -> &[String] {
        &self.notes.warnings
    }
}
