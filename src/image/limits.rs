//! Bounds that are checked before memory is set aside.

use bytemuck::Zeroable;

use crate::{Error, ErrorKind, Result};

const MAX_PIXELS: u64 = 1 << 28;
const MAX_METADATA_BYTES: usize = 4 << 20;
const MAX_FRAMES: u32 = 1 << 18;
/// Twenty minutes of full HD at 25 frames a second.
const MAX_TOTAL_PIXELS: u64 = 1 << 36;

/// The small decoder takes the message without figures, which spares it the code that formats numbers.
macro_rules! exceeded {
    ($plain:literal, $detailed:literal) => {
        match cfg!(feature = "encode") {
            true => Error::new(ErrorKind::LimitExceeded, format!($detailed)),
            false => Error::new(ErrorKind::LimitExceeded, $plain),
        }
    };
}

/// The largest input to accept. Callers can lower each bound; raising one has no effect.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// Width times height, or the length of a plain file. At most 2^28.
    pub max_pixels: u64,
    /// Size of a colour profile once unpacked. At most 4 MiB.
    pub max_metadata_bytes: usize,
    /// Frames or pages in a file. At most 2^18.
    pub max_frames: u32,
    /// Pixels in all frames or pages together. At most 2^36.
    pub max_total_pixels: u64,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            max_pixels: MAX_PIXELS,
            max_metadata_bytes: MAX_METADATA_BYTES,
            max_frames: MAX_FRAMES,
            max_total_pixels: MAX_TOTAL_PIXELS,
        }
    }
}

impl Limits {
    /// Returns the number of pixels if it is allowed.
    pub(crate) fn check_pixels(&self, width: u32, height: u32) -> Result<usize> {
        let pixels = u64::from(width) * u64::from(height);
        let limit = self.max_pixels.min(MAX_PIXELS);
        if pixels <= limit {
            return Ok(pixels as usize);
        }
        let remedy = if pixels <= MAX_PIXELS { "raise the limit" } else { "cut it into smaller parts" };
        Err(exceeded!(
            "the image has more pixels than the limit allows; raise the limit or use a smaller image",
            "the image is {width}×{height}, over the limit of {limit} pixels; {remedy}"
        ))
    }

    pub(crate) fn check_frames(&self, count: u64, total_pixels: u64) -> Result<()> {
        let (most, limit) = (self.max_frames.min(MAX_FRAMES), self.max_total_pixels.min(MAX_TOTAL_PIXELS));
        let can_be_allowed = count <= MAX_FRAMES.into() && total_pixels <= MAX_TOTAL_PIXELS;
        let remedy = if can_be_allowed { "raise the limit" } else { "cut it into shorter parts" };
        if count > most.into() {
            Err(exceeded!(
                "the file has more frames than the limit allows; raise the limit or use a shorter one",
                "the file has {count} frames or pages, over the limit of {most}; {remedy}"
            ))
        } else if total_pixels > limit {
            Err(exceeded!(
                "the frames have more pixels than the limit allows; raise the limit or use a shorter file",
                "the frames or pages have {total_pixels} pixels in all, over the limit of {limit}; {remedy}"
            ))
        } else {
            Ok(())
        }
    }

    pub(crate) fn check_metadata(&self, bytes: usize) -> Result<()> {
        let limit = self.max_metadata_bytes.min(MAX_METADATA_BYTES);
        if bytes <= limit {
            return Ok(());
        }
        Err(exceeded!(
            "the colour profile is over the size limit; use a smaller one",
            "the colour profile is over the limit of {limit} bytes; use a smaller one"
        ))
    }
}

/// Allocates a buffer whose size came from a file, with an error in place of an abort.
pub(crate) fn zeroed<T: Zeroable>(length: usize) -> Result<Vec<T>> {
    bytemuck::try_zeroed_vec(length).map_err(|()| out_of_memory(length.saturating_mul(size_of::<T>())))
}

/// The same for one value that is too large for the stack.
pub(crate) fn zeroed_box<T: Zeroable>() -> Result<Box<T>> {
    bytemuck::try_zeroed_box().map_err(|()| out_of_memory(size_of::<T>()))
}

/// A copy, or an error in place of an abort.
pub(crate) fn copied_bytes(bytes: &[u8]) -> Result<Vec<u8>> {
    let mut copy = Vec::new();
    copy.try_reserve_exact(bytes.len()).map_err(|_| out_of_memory(bytes.len()))?;
    copy.extend_from_slice(bytes);
    Ok(copy)
}

/// An empty buffer with room for a file, or an error in place of an abort.
pub(crate) fn output_buffer(length: u64) -> Result<Vec<u8>> {
    let mut buffer = zeroed(usize::try_from(length).unwrap_or(usize::MAX))?;
    buffer.clear();
    Ok(buffer)
}

pub(crate) fn out_of_memory(length: usize) -> Error {
    exceeded!(
        "not enough memory for this image; free some or use a smaller one",
        "not enough memory for {length} bytes; free some or use a smaller image"
    )
}
