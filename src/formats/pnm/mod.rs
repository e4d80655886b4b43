//! PBM, PGM and PPM, as text or binary. The libraries rescale the samples, so this reader is our own.

mod header;
mod reading;
mod writing;

pub(super) use header::is_pnm;
pub(super) use reading::outline;
pub(super) use writing::{keeps_indices, write, write_many_colours};

/// In PBM, 1 is black.
const BILEVEL_PALETTE: [crate::Rgba; 2] = [[255; 4], [0, 0, 0, 255]];

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Bilevel,
    Grey,
    Colour,
}

impl Kind {
    fn channels(self) -> usize {
        if self == Self::Colour { 3 } else { 1 }
    }
}
