//! Bounds that are checked before memory is set aside.

use crate::{Error, ErrorKind, Result};

const MAX_PIXELS: u64 = 1 << 28;
const MAX_METADATA_BYTES: usize = 4 << 20;

/// The largest input to accept. Callers can lower each bound; raising one has no effect.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// Width times height, or the length of a plain file. At most 2^28.
    pub max_pixels: u64,
    /// Size of a colour profile once unpacked. At most 4 MiB.
    pub max_metadata_bytes: usize,
}

impl Default for Limits {
    fn default() -> Self {
        Self { max_pixels: MAX_PIXELS, max_metadata_bytes: MAX_METADATA_BYTES }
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
        Err(exceeded(format!("the image is {width}×{height}, over the limit of {limit} pixels; {remedy}")))
    }

    pub(crate) fn check_metadata(&self, bytes: usize) -> Result<()> {
        let limit = self.max_metadata_bytes.min(MAX_METADATA_BYTES);
        if bytes <= limit {
            return Ok(());
        }
        Err(exceeded(format!("the colour profile is over the limit of {limit} bytes; use a smaller one")))
    }
}

/// Allocates a buffer whose size came from a file, with an error in place of an abort.
pub(crate) fn zeroed_bytes(length: usize) -> Result<Vec<u8>> {
    // The trial is released at once so that the real buffer can come from untouched zero pages.
    match Vec::<u8>::new().try_reserve_exact(length) {
        Ok(()) => Ok(vec![0; length]),
        Err(_) => {
            Err(exceeded(format!("not enough memory for {length} bytes; free some or use a smaller image")))
        }
    }
}

fn exceeded(message: String) -> Error {
    Error::new(ErrorKind::LimitExceeded, message)
}
