//! Where the stripes lie in the image, and the checksums of what they decode to.

use std::ops::Range;

use super::bytes::{Reader, put_number};
use crate::{Error, Rect, Result};

/// Each stripe sets up a model, so a small file must not be able to ask for millions.
pub(crate) const MAX_STRIPES: u32 = 4096;

/// How a header states its stripes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Cut {
    /// One stripe.
    Whole,
    /// Stripes of one height, with one checksum for them all.
    Even,
    /// A height and a checksum for each stripe.
    Table,
}

/// A stripe's place in the image.
#[derive(Clone)]
pub(crate) struct Band {
    pub(crate) rows: Range<u32>,
    /// Of its symbols; or in an even cut, of the whole image's; or of all that changes in an animation.
    pub(crate) checksum: u32,
}

#[derive(Clone)]
pub(crate) struct Layout {
    pub(crate) cut: Cut,
    /// From the top down, and at least one.
    pub(crate) bands: Vec<Band>,
}

impl Layout {
    pub(crate) fn checksum_of(symbols: &[u8]) -> u32 {
        Self::checksum_after(0, Rect::default(), symbols)
    }

    /// Extends an animation's checksum by the symbols in a frame's changed rectangle, and by where that lies.
    pub(crate) fn checksum_after(checksum: u32, changed: Rect, symbols: &[u8]) -> u32 {
        let place = changed.left ^ changed.top.rotate_left(11) ^ changed.width.rotate_left(22);
        twox_hash::XxHash32::oneshot(checksum ^ place, symbols)
    }

    /// Whether the symbols can be checked only once the stripes are joined.
    pub(crate) fn has_shared_checksum(&self) -> bool {
        // Each small decoder reads one cut besides the whole, and so links one way to check.
        cfg!(decoder = "mix") || !cfg!(decoder = "screen") && self.cut == Cut::Even
    }

    pub(super) fn read(reader: &mut Reader, cut: Cut, height: u32) -> Result<Self> {
        let most = if cut == Cut::Whole { 1 } else { MAX_STRIPES as usize };
        let (mut bands, mut rows, mut checksum, mut top) =
            (vec![Band { rows: 0..0, checksum: 0 }; most], height, 0, 0);
        for (count, band) in (1..).zip(&mut bands) {
            if top == 0 || cut == Cut::Table {
                if cut != Cut::Whole {
                    rows = reader.number()?;
                }
                if rows == 0 || rows > height - top {
                    break;
                }
                checksum = u32::from_le_bytes(reader.array()?);
            }
            *band = Band { rows: top..height.min(top + rows), checksum };
            top = band.rows.end;
            if top == height {
                bands.truncate(count);
                return Ok(Self { cut, bands });
            }
        }
        Err(Error::corrupt())
    }

    pub(super) fn write(&self, bytes: &mut Vec<u8>) {
        for band in if self.cut == Cut::Table { &self.bands } else { &self.bands[..1] } {
            if self.cut != Cut::Whole {
                put_number(bytes, band.rows.len() as u32);
            }
            bytes.extend(band.checksum.to_le_bytes());
        }
    }
}
