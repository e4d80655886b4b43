//! Windows and OS/2 bitmaps. The libraries pad or expand the palette, so this reader is our own.

mod header;
mod reading;
mod runs;
mod writing;

pub(super) use header::is_bmp;
pub(super) use reading::{NO_MASK, read, read_icon};
pub(super) use writing::{write, write_rgba};

const FILE_HEADER_BYTES: usize = 14;
const INFO_HEADER_BYTES: usize = 40;
const V5_HEADER_BYTES: usize = 124;

const SRGB_SPACE: u32 = u32::from_be_bytes(*b"sRGB");
const EMBEDDED_PROFILE: u32 = u32::from_be_bytes(*b"MBED");
/// Red, green, blue and alpha in the usual pixel of 24 or 32 bits.
const BYTE_MASKS: [u32; 4] = [0xff_0000, 0xff00, 0xff, 0xff00_0000];
/// BMP's codes for the rendering intents, in PNG's order.
const INTENTS: [u32; 4] = [4, 2, 1, 8];

/// Rows are filled up to whole 32-bit words.
fn row_bytes(width: u32, depth: usize) -> usize {
    (u64::from(width) * depth as u64).div_ceil(32) as usize * 4
}
