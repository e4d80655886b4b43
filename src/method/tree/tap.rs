//! The one-bit facts that contexts are made of: the paper's context pixels.

use super::canvas::HIGHER_REACH;
use super::options::{MAX_DEPTH, NORM, SEARCH_HEIGHT, SEARCH_WIDTH};
use super::plane::Plane;
use crate::method::Offset;
use crate::method::bitplane::template::{Norm, nearest};

/// Something that the decoder knows before it reads a bit. A bilevel image has only the first kind.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Tap {
    /// An earlier pixel's bit on this plane.
    Neighbour(Offset),
    /// This pixel's bit on a higher plane.
    Higher(u32),
    /// Whether a pixel, earlier or later, differs from this one on any higher plane.
    Differs(Offset),
}

impl Tap {
    /// The offset, if the tap is on the plane being coded.
    #[cfg(feature = "analysis")]
    pub(super) fn neighbour(self) -> Option<Offset> {
        if let Self::Neighbour(offset) = self { Some(offset) } else { None }
    }

    fn offset(self) -> Offset {
        match self {
            Self::Neighbour(offset) | Self::Differs(offset) => offset,
            Self::Higher(_) => (0, 0),
        }
    }
}

/// A tap in the form that is quick to read.
#[derive(Clone, Copy, Default)]
pub(super) struct Probe {
    pub(super) distance: isize,
    pub(super) mask: u8,
    /// The bits that are compared with this pixel's, and not with zero.
    pub(super) compared: u8,
}

impl Probe {
    #[inline(always)]
    pub(super) fn test(self, there: u8, here: u8) -> bool {
        (there ^ (here & self.compared)) & self.mask != 0
    }

    #[inline(always)]
    pub(super) fn read(self, cells: &[u8], at: usize) -> bool {
        self.test(cells[at.wrapping_add_signed(self.distance)], cells[at])
    }
}

impl Plane<'_> {
    pub(super) fn probe(&self, tap: Tap) -> Probe {
        let (x, y) = tap.offset();
        let distance = isize::from(y) * self.canvas.stride() as isize + isize::from(x);
        let higher = 0xfe << self.number;
        let (mask, compared) = match tap {
            Tap::Neighbour(_) => (self.mask(), 0),
            Tap::Higher(plane) => (1 << plane, 0),
            Tap::Differs(_) => (higher, higher),
        };
        Probe { distance, mask, compared }
    }

    fn higher_bits(&self) -> impl Iterator<Item = Tap> + use<> {
        (self.number + 1..self.stripe.planes()).map(Tap::Higher)
    }

    fn is_usable(&self, tap: Tap) -> bool {
        let has_higher_planes = self.number + 1 < self.stripe.planes();
        self.canvas.reaches(tap.offset()) && (has_higher_planes || matches!(tap, Tap::Neighbour(_)))
    }

    /// Lengthens `taps` to `count` from the default ordering, as far as that goes.
    pub(super) fn fill_with_nearest(&self, taps: &mut Vec<Tap>, count: usize) {
        let norm = [Norm::One, Norm::Two][self.setting(&NORM)];
        let mut ordering = Vec::new();
        for (rank, offset) in nearest(MAX_DEPTH as usize, norm).into_iter().enumerate() {
            // A neighbour's bit says little unless the neighbour agrees on the higher planes.
            ordering.extend([Tap::Differs(offset), Tap::Neighbour(offset)]);
            if rank == 1 {
                ordering.extend(self.higher_bits());
            }
            if rank == 3 {
                ordering.extend([(1, 0), (0, 1)].map(Tap::Differs));
            }
        }
        for tap in ordering {
            if taps.len() < count && self.is_usable(tap) && !taps.contains(&tap) {
                taps.push(tap);
            }
        }
    }

    /// What a search may choose from (figure 2), nearest first by 1-norm.
    pub(super) fn candidates(&self) -> Vec<Tap> {
        let area = |side: i8, top: i8, bottom: i8| {
            (-top..=bottom).flat_map(move |y| (-side..=side).map(move |x| (x, y)))
        };
        let (side, top) = (self.setting(&SEARCH_WIDTH) as i8, self.setting(&SEARCH_HEIGHT) as i8);
        let earlier = area(side, top, 0).take_while(|&offset| offset != (0, 0));
        let reach = HIGHER_REACH as i8;
        let around = area(reach, reach, reach).filter(|&offset| offset != (0, 0));
        let all = earlier.map(Tap::Neighbour).chain(around.map(Tap::Differs)).chain(self.higher_bits());
        let mut taps: Vec<Tap> = all.filter(|&tap| self.is_usable(tap)).collect();
        taps.sort_by_key(|tap| tap.offset().0.abs() + tap.offset().1.abs());
        taps
    }
}
