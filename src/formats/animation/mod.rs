//! Playing a GIF, PNG or WebP animation as browsers do. Each frame draws a patch on a screen that starts clear.

mod one_frame;
mod player;
mod screen;
mod shared_palette;

pub(super) use one_frame::compose_frame;
pub(super) use player::Player;

use crate::{Delay, Rect};

/// What becomes of a frame's area before the next frame is drawn.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Disposal {
    Keep,
    Clear,
    Restore,
}

/// Where, how and for how long a patch is drawn.
#[derive(Clone, Copy)]
pub(super) struct Placement {
    /// May be empty, or overhang the screen.
    pub(super) area: Rect,
    /// Whether what is beneath shows through transparent pixels.
    pub(super) blends: bool,
    pub(super) disposal: Disposal,
    pub(super) delay: Delay,
}

pub(super) struct Timeline {
    pub(super) width: u32,
    pub(super) height: u32,
    /// 0 is for ever.
    pub(super) plays: u32,
    /// One for each stored picture.
    pub(super) placements: Vec<Placement>,
    /// The first picture that is played. A PNG may have one before it, for viewers that do not animate.
    pub(super) start: usize,
}

impl Timeline {
    pub(super) fn screen(&self) -> Rect {
        Rect::whole(self.width, self.height)
    }

    pub(super) fn played(&self) -> std::ops::Range<usize> {
        self.start..self.placements.len()
    }
}
