//! Joins the stages: image → symbols → stripes → container, and back.

mod decoding;
#[cfg(feature = "encode")]
mod encoding;
mod info;
#[cfg(feature = "encode")]
mod options;
mod stripes;

pub use decoding::{decode, decode_with, decompress_bytes, decompress_bytes_with};
#[cfg(feature = "wasm")]
pub(crate) use decoding::{decode_container, restore_image};
#[cfg(feature = "analysis")]
pub(crate) use encoding::Plan;
#[cfg(feature = "encode")]
pub use encoding::{compress_bytes, compress_bytes_with, encode, encode_with};
pub use info::{Info, inspect};
#[cfg(feature = "encode")]
pub use options::{Effort, Options};

/// Takes the fraction of the work done, from 0 to 1, and returns false to cancel.
/// With the `threads` feature, stripes run on the current Rayon pool and call it from there.
pub type Progress<'a> = &'a (dyn Fn(f64) -> bool + Sync);
