//! Measures of images, and views into the real coders.

mod step;

pub use step::{Rung, RungOutcome, Step, SymbolCount, Vote};
