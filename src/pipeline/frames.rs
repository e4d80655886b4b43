//! From a file to its frames or pages, one at a time.

use std::collections::VecDeque;
use std::iter::FusedIterator;

use super::Progress;
use super::decoding::decode_still;
use super::player::{Patch, Player};
use super::stripes::side_by_side;
use crate::container::delays::to_delay;
use crate::container::pages::Pages;
use crate::container::{Container, Header};
use crate::image::copied_bytes;
use crate::{
    Content, Delay, Error, ErrorKind, Frame, FrameView, Image, IndexedImage, Limits, Rect, Result, RgbaImage,
    Sequence,
};

/// The frames or pages in an `.ixl` file, each decoded when it is asked for. A still image is one frame with no delay.
pub fn decode_frames(ixl: &[u8]) -> Frames<'_> {
    decode_frames_with(ixl, &Limits::default(), &|_| true)
}

/// [`decode_frames`], with lower limits, progress and cancelling.
pub fn decode_frames_with<'a>(ixl: &'a [u8], limits: &Limits, progress: Progress<'a>) -> Frames<'a> {
    Frames(Some(FrameDecoder::new(ixl, None, limits, progress)))
}

/// The iterator of [`decode_frames`]. An error is its last item.
#[must_use = "nothing is decoded until a frame is asked for"]
pub struct Frames<'a>(Option<Result<FrameDecoder<'a>>>);

impl Iterator for Frames<'_> {
    type Item = Result<Frame>;

    fn next(&mut self) -> Option<Self::Item> {
        let next = self.0.take()?.and_then(|mut decoder| {
            let Some(FrameView { changed, delay, .. }) = decoder.next_frame()? else { return Ok(None) };
            let (image, bytes) = (decoder.take_rgba()?, decoder.frame_bytes());
            self.0 = Some(Ok(decoder));
            Ok(Some(Frame { image, delay: delay.to_duration(), changed, bytes }))
        });
        next.transpose()
    }
}

impl FusedIterator for Frames<'_> {}

/// Decodes frames or pages in order, as they were stored, and lends each in turn. Unlike [`decode_frames`] it copies
/// only what changes, and keeps indices and exact delays. Its memory does not grow with their number.
pub struct FrameDecoder<'a> {
    source: Source<'a>,
    sequence: Sequence,
    count: u32,
    /// Frames that are decoded only to reach the chosen one.
    to_skip: u32,
    done: u32,
    /// The last picture given, and its share of the file.
    shown: Option<Image>,
    bytes: usize,
    progress: Progress<'a>,
}

#[allow(clippy::large_enum_variant, reason = "there is only ever one")]
enum Source<'a> {
    Still(Container<'a>),
    Animation(Player, Container<'a>),
    Pages { pages: Pages<'a>, limits: Limits, ahead: VecDeque<Result<Image>> },
}

impl<'a> FrameDecoder<'a> {
    /// Checks the file and the limits. With `only`, gives just that frame or page, counted from 0, as a still image.
    /// A page needs none of the others; a frame needs those before it.
    pub fn new(ixl: &'a [u8], only: Option<u32>, limits: &Limits, progress: Progress<'a>) -> Result<Self> {
        let pages = Pages::read(ixl, limits)?;
        let container = pages.open(only.map_or(0, |page| (page as usize).min(pages.count() - 1)), limits)?;
        container.expect_image(false)?;
        let (mut sequence, mut count) = container.sequence(&pages);
        if let Some(frame) = only {
            if frame >= count {
                let (unit, last) = (if container.is_page { "page" } else { "frame" }, count - 1);
                let message = format!(
                    "this .ixl file has no {unit} {frame}; they are counted from 0 and the last is {last}"
                );
                return Err(Error::new(ErrorKind::InvalidOption, message));
            }
            (sequence, count) = (Sequence::Still, 1);
        }
        let (source, to_skip) = if let Some(animation) = container.header.animation {
            let player = Player::new(container.header.clone(), animation.frames, container.stripes[0])?;
            (Source::Animation(player, container), only.unwrap_or(0))
        } else if sequence == Sequence::Pages {
            pages.check(limits)?;
            (Source::Pages { pages, limits: *limits, ahead: VecDeque::new() }, 0)
        } else {
            (Source::Still(container), 0)
        };
        Ok(Self { source, sequence, count, to_skip, done: 0, shown: None, bytes: 0, progress })
    }

    /// How the pictures belong together.
    pub fn sequence(&self) -> Sequence {
        self.sequence
    }

    /// How many pictures it gives in all.
    pub fn count(&self) -> u32 {
        self.count
    }

    /// The last picture's share of [`Info::payload_bytes`](crate::Info::payload_bytes).
    pub fn frame_bytes(&self) -> usize {
        self.bytes
    }

    /// The next picture, or None after the last or an error.
    pub fn next_frame(&mut self) -> Result<Option<FrameView<'_>>> {
        let (steps, mut step) = (self.to_skip + self.count, None);
        while self.done < steps && (step.is_none() || self.done <= self.to_skip) {
            step = Some(self.step(steps).inspect_err(|_| self.done = steps)?);
            self.done += 1;
        }
        Ok(self.shown.as_ref().zip(step).map(|(image, step)| match self.sequence {
            Sequence::Animation { .. } => FrameView::new(image, step.0, step.1),
            _ => FrameView::whole(image, Delay::ZERO),
        }))
    }

    /// The picture that [`FrameDecoder::next_frame`] would lend.
    pub(super) fn into_next(mut self) -> Result<Image> {
        self.next_frame()?;
        self.shown.ok_or_else(Error::corrupt)
    }

    /// Only an animation builds on the picture before.
    fn take_rgba(&mut self) -> Result<RgbaImage> {
        match (&self.source, &self.shown) {
            (_, Some(Image::Indexed(image))) => image.to_rgba(),
            (Source::Animation(..), Some(Image::Rgba(image))) => {
                let data = copied_bytes(&image.data)?;
                Ok(RgbaImage { data, metadata: image.metadata.clone(), ..*image })
            }
            _ => self.shown.take().ok_or_else(Error::corrupt)?.into_rgba(),
        }
    }

    fn step(&mut self, steps: u32) -> Result<(Rect, Delay)> {
        let (progress, done) = (self.progress, self.done as usize);
        let report = |more: f64| progress((done as f64 + more) / f64::from(steps));
        match &mut self.source {
            Source::Still(container) => {
                (self.shown, self.bytes) =
                    (Some(decode_still(container, progress)?), container.payload_bytes());
            }
            Source::Pages { pages, limits, ahead } => {
                self.shown = None;
                if ahead.is_empty() {
                    let batch = done..pages.count().min(done + pages_at_once());
                    let report = &|fraction: f64| report(fraction * batch.len() as f64);
                    *ahead = decode_pages(pages, batch.clone().collect(), limits, report)?.into();
                }
                (self.shown, self.bytes) =
                    (ahead.pop_front().transpose()?, pages.open(done, limits)?.payload_bytes());
            }
            Source::Animation(player, container) => {
                let patch = player.next(&|fraction| report(fraction.min(1.0)))?.ok_or_else(Error::corrupt)?;
                let step = (patch.rect, to_delay(patch.delay));
                self.bytes = patch.bytes;
                match &mut self.shown {
                    Some(image) => paint(image, &patch),
                    None => self.shown = Some(container.image_of(copied_bytes(patch.pixels)?)?),
                }
                return if report(1.0) { Ok(step) } else { Err(Error::cancelled()) };
            }
        }
        Ok((Rect::default(), Delay::ZERO))
    }
}

/// Enough to keep every thread busy, though pages differ in their work.
pub(super) fn pages_at_once() -> usize {
    #[cfg(feature = "threads")]
    if rayon::current_num_threads() > 1 {
        return 2 * rayon::current_num_threads();
    }
    1
}

/// A damaged page fails only when its turn comes.
fn decode_pages(
    pages: &Pages,
    numbers: Vec<usize>,
    limits: &Limits,
    progress: Progress,
) -> Result<Vec<Result<Image>>> {
    side_by_side(numbers, progress, |page, report| {
        Ok(pages.open(page, limits).and_then(|page| decode_still(&page, report)))
    })
}

fn paint(image: &mut Image, Patch { rect, pixels, .. }: &Patch) {
    let (width, canvas, size) = match image {
        Image::Indexed(image) => (image.width, &mut image.indices, 1),
        Image::Rgba(image) => (image.width, &mut image.data, 4),
    };
    for (row, fresh) in rect.rows(width).zip(pixels.chunks(rect.width as usize * size)) {
        canvas[row.start * size..row.end * size].copy_from_slice(fresh);
    }
}

impl Container<'_> {
    /// What the file that this is or is a page of holds, and how many pictures.
    pub(super) fn sequence(&self, pages: &Pages) -> (Sequence, u32) {
        match self.header.animation {
            Some(animation) => (Sequence::Animation { plays: animation.plays }, animation.frames),
            None if self.is_page => (Sequence::Pages, pages.count() as u32),
            None => (Sequence::Still, 1),
        }
    }

    /// Takes a whole picture's indices or RGBA.
    pub(super) fn image_of(&self, pixels: Vec<u8>) -> Result<Image> {
        let (&Header { width, height, content, .. }, metadata) = (&self.header, self.metadata.decode()?);
        Ok(if content == Content::Indexed {
            IndexedImage {
                width,
                height,
                indices: pixels,
                palette: self.header.alphabet.palette.clone(),
                metadata,
            }
            .into()
        } else {
            RgbaImage { width, height, data: pixels, metadata }.into()
        })
    }
}
