//! Frames and pages: what a file's pictures are to each other, and what each brings.

use std::ops::Range;
use std::time::Duration;

use super::Image;

/// How a file's pictures belong together.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Sequence {
    /// One picture.
    Still,
    /// Frames of one size, shown in turn.
    Animation {
        /// How often it is shown in all. 0 is for ever.
        plays: u32,
    },
    /// Pictures that each have their own size, palette and metadata.
    Pages,
}

/// How long a frame is shown: an exact fraction of a second, in lowest terms.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Delay {
    numerator: u32,
    denominator: u32,
}

impl Delay {
    /// The delay of a still image or a page.
    pub const ZERO: Self = Self { numerator: 0, denominator: 1 };

    /// `numerator / denominator` seconds. None if the denominator is 0.
    pub fn new(numerator: u32, denominator: u32) -> Option<Self> {
        let (mut divisor, mut rest) = (denominator, numerator.checked_rem(denominator)?);
        while rest != 0 {
            (divisor, rest) = (rest, divisor % rest);
        }
        Some(Self { numerator: numerator / divisor, denominator: denominator / divisor })
    }

    /// The seconds that [`Delay::denominator`] such delays last.
    pub fn numerator(self) -> u32 {
        self.numerator
    }

    /// At least 1.
    pub fn denominator(self) -> u32 {
        self.denominator
    }

    /// Rounded down to a nanosecond.
    pub fn to_duration(self) -> Duration {
        Duration::from_nanos(u64::from(self.numerator) * 1_000_000_000 / u64::from(self.denominator))
    }
}

/// A rectangle of pixels.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Rect {
    /// The first column.
    pub left: u32,
    /// The first row.
    pub top: u32,
    /// Number of columns.
    pub width: u32,
    /// Number of rows.
    pub height: u32,
}

impl Rect {
    /// All of a picture.
    pub fn whole(width: u32, height: u32) -> Self {
        Self { left: 0, top: 0, width, height }
    }

    /// Whether it has no pixel.
    pub fn is_empty(self) -> bool {
        self.width == 0 || self.height == 0
    }

    /// The smallest rectangle that holds both.
    #[must_use]
    pub fn union(self, other: Self) -> Self {
        if self.is_empty() || other.is_empty() {
            return if self.is_empty() { other } else { self };
        }
        let (left, top) = (self.left.min(other.left), self.top.min(other.top));
        let (right, bottom) = (self.right().max(other.right()), self.bottom().max(other.bottom()));
        Self { left, top, width: right - left, height: bottom - top }
    }

    /// The part that lies within a picture of this size.
    pub(crate) fn within(self, width: u32, height: u32) -> Self {
        let (left, top) = (self.left.min(width), self.top.min(height));
        Self { left, top, width: self.right().min(width) - left, height: self.bottom().min(height) - top }
    }

    pub(crate) fn right(self) -> u32 {
        self.left.saturating_add(self.width)
    }

    pub(crate) fn bottom(self) -> u32 {
        self.top.saturating_add(self.height)
    }

    pub(crate) fn area(self) -> usize {
        self.width as usize * self.height as usize
    }

    /// The positions of each of its rows, in a picture that is `stride` pixels wide.
    pub(crate) fn rows(self, stride: u32) -> impl Iterator<Item = Range<usize>> + Clone {
        let starts =
            (self.top..self.bottom()).map(move |y| y as usize * stride as usize + self.left as usize);
        starts.map(move |start| start..start + self.width as usize)
    }
}

/// A frame or page that is lent for a moment, on its way from a reader or to a writer.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct FrameView<'a> {
    /// The whole picture, as it is shown.
    pub image: &'a Image,
    /// Outside this rectangle the picture equals the frame before. All of a first frame, or of a page.
    pub changed: Rect,
    /// The time until the next frame.
    pub delay: Delay,
}

impl<'a> FrameView<'a> {
    /// A frame that differs from the one before only within `changed`.
    pub fn new(image: &'a Image, changed: Rect, delay: Delay) -> Self {
        Self { image, changed, delay }
    }

    /// A frame that may differ anywhere, or a page.
    pub fn whole(image: &'a Image, delay: Delay) -> Self {
        Self::new(image, Rect::whole(image.width(), image.height()), delay)
    }
}
