//! Measures of information, compression and loss.

// The views into the coders serve the web page alone, so other builds leave them unused.
#![cfg_attr(not(feature = "wasm-full"), allow(dead_code))]

pub(crate) mod contexts;
pub(crate) mod cost;
pub(crate) mod damage;
mod measures;
pub(crate) mod message;
pub(crate) mod planes;
pub(crate) mod stepper;
pub(crate) mod study;
pub(crate) mod templates;
#[cfg(test)]
mod tests;

pub use measures::{Fidelity, compression_ratio, entropy, image_entropy, relative_redundancy};
