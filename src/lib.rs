//! Lossless compression for screenshots, plots, scans and animations.
//!
//! [`encode_image`] takes an image file's bytes or an image, with any number of colours:
//!
//! ```
//! use indexel::{Method, Options, RgbaImage};
//!
//! let pixels = (0..1024u32).flat_map(|at| [at as u8, (at / 4) as u8, 0, 255]);
//! let image = RgbaImage::new(32, 32, pixels.collect())?;
//! let ixl = indexel::encode_image(&image, &Options::default())?;
//!
//! assert_eq!(indexel::inspect(&ixl)?.method, Method::Screen);
//! assert_eq!(indexel::decode_image(&ixl)?, image);
//! # Ok::<(), indexel::Error>(())
//! ```
//!
//! An indexed image keeps its indices and palette. [`decode`] gives those back, and [`restore_image`] an [`Image`]
//! of whichever kind was stored:
//!
//! ```
//! use indexel::{IndexedImage, Options};
//!
//! let palette = vec![[0, 0, 0, 255], [255, 255, 255, 255]];
//! let image = IndexedImage::new(2, 2, vec![0, 1, 1, 0], palette)?;
//! let ixl = indexel::encode(&image, &Options::default())?;
//!
//! assert_eq!(indexel::inspect(&ixl)?.colours, 2);
//! assert_eq!(indexel::decode(&ixl)?, image);
//! # Ok::<(), indexel::Error>(())
//! ```
//!
//! [`formats`] reads and writes other image files, and [`compress_bytes`] takes any file at all. Each `_with`
//! function adds progress and cancelling, and the decoding ones take [`Limits`] for files from strangers:
//!
//! ```
//! use indexel::{Effort, ErrorKind, IndexedImage, Limits, Options};
//!
//! let palette = vec![[0, 0, 0, 255], [255, 0, 0, 255]];
//! let image = IndexedImage::new(100, 100, [0, 1].repeat(5000), palette)?;
//! let mut options = Options::default();
//! options.effort = Effort::Fast;
//! let ixl = indexel::encode_with(&image, &options, &|done| {
//!     println!("{:.0}%", done * 100.0);
//!     true // Go on.
//! })?;
//!
//! let mut limits = Limits::default();
//! limits.max_pixels = 64 * 64;
//! let refusal = indexel::decode_with(&ixl, &limits, &|_| true).unwrap_err();
//! assert_eq!(refusal.kind(), ErrorKind::LimitExceeded);
//! # Ok::<(), indexel::Error>(())
//! ```
//!
//! # Features
//!
//! With none, the crate only decodes [`Method::Mix`] and [`Method::Screen`].
//!
//! | Feature | Adds |
//! | --- | --- |
//! | `encode` | The encoder |
//! | `classic` | Every other [`Method`] |
//! | `formats` | [`formats`] and `encode` |
//! | `analysis` | [`analysis`], `encode` and `classic` |
//! | `full` | All of the above |
//! | `threads` | Stripes on Rayon's threads |
//! | `cli` (default) | `full`, `threads` and the `indexel` command |
//!
//! The other features serve this project's own builds and tools, and may change in any release.

// Partial builds leave shared helpers unused; the full build still reports dead code.
#![cfg_attr(not(feature = "full"), allow(dead_code, unused_imports))]

#[cfg(feature = "analysis")]
pub mod analysis;
mod container;
mod entropy;
mod error;
#[cfg(feature = "formats")]
pub mod formats;
mod image;
mod method;
mod pipeline;
mod simd;
mod transform;
#[cfg(feature = "wasm")]
mod wasm;

pub use error::{Error, ErrorKind, Result};
pub use image::{
    Delay, Frame, FrameView, IccProfile, Image, IndexedImage, Limits, Metadata, Rect, Resolution,
    ResolutionUnit, Rgba, RgbaImage, Sequence,
};
pub use method::{Content, Method, MethodOption, OptionKind};
#[cfg(feature = "tuning")]
#[doc(hidden)]
pub use method::{mix::tuning, screen::tuning as screen_tuning};
#[cfg(feature = "encode")]
pub use pipeline::{
    Effort, Options, Source, compress_bytes, compress_bytes_with, encode, encode_image, encode_image_with,
    encode_with,
};
#[cfg(feature = "formats")]
pub use pipeline::{Encoded, encode_file};
pub use pipeline::{
    FrameDecoder, Frames, Info, Progress, decode, decode_frames, decode_frames_with, decode_image,
    decode_image_with, decode_with, decompress_bytes, decompress_bytes_with, inspect, restore_frame,
    restore_frame_with, restore_image, restore_image_with,
};

#[cfg(all(doctest, feature = "formats"))]
#[doc = include_str!("../README.md")]
struct Readme;
