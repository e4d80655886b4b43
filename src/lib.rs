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
#[cfg(feature = "encode")]
mod options;
mod pipeline;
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
pub use options::{Effort, Options};
pub use pipeline::{Info, Progress, decode, decode_with, decompress_bytes, decompress_bytes_with, inspect};
#[cfg(feature = "encode")]
pub use pipeline::{compress_bytes, compress_bytes_with, encode, encode_with};
