//! Lossless compression for indexed-colour images.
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
//! With none, the crate only decodes [`Method::Mix`].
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
pub use image::{IccProfile, IndexedImage, Limits, Metadata, Resolution, ResolutionUnit, Rgba};
#[cfg(feature = "tuning")]
#[doc(hidden)]
pub use method::mix::tuning;
pub use method::{Method, MethodOption, OptionKind};
#[cfg(feature = "encode")]
pub use pipeline::{Effort, Options, compress_bytes, compress_bytes_with, encode, encode_with};
pub use pipeline::{Info, Progress, decode, decode_with, decompress_bytes, decompress_bytes_with, inspect};

#[cfg(all(doctest, feature = "formats"))]
#[doc = include_str!("../README.md")]
struct Readme;
