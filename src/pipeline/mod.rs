//! Joins the stages: image → symbols → stripes → container, and back.

#[cfg(feature = "formats")]
mod animating;
#[cfg(feature = "encode")]
mod cutting;
mod decoding;
#[cfg(feature = "encode")]
mod encoding;
#[cfg(feature = "formats")]
mod files;
mod frames;
mod info;
#[cfg(feature = "encode")]
mod options;
#[cfg(feature = "encode")]
mod plan;
mod player;
#[cfg(feature = "encode")]
mod source;
mod stripes;

pub use decoding::{
    decode, decode_image, decode_image_with, decode_with, decompress_bytes, decompress_bytes_with,
    restore_frame, restore_frame_with, restore_image, restore_image_with,
};
#[cfg(feature = "encode")]
pub use encoding::{
    compress_bytes, compress_bytes_with, encode, encode_image, encode_image_with, encode_with,
};
#[cfg(feature = "wasm-full")]
pub(crate) use files::encode_pages;
#[cfg(feature = "formats")]
pub use files::{Encoded, encode_file};
pub use frames::{FrameDecoder, Frames, decode_frames, decode_frames_with};
pub use info::{Info, inspect};
#[cfg(feature = "encode")]
pub use options::{Effort, Options};
#[cfg(feature = "encode")]
pub(crate) use plan::Plan;
#[cfg(feature = "wasm")]
pub(crate) use player::{Patch, Player};
#[cfg(feature = "encode")]
pub use source::Source;
#[cfg(feature = "encode")]
pub(crate) use source::Still;

/// Takes the fraction of the work done, from 0 to 1, and returns false to cancel.
/// With the `threads` feature, stripes run on the current Rayon pool and call it from there.
pub type Progress<'a> = &'a (dyn Fn(f64) -> bool + Sync);
