//! Finding inputs, naming outputs, and writing them whole or not at all.

mod access;
mod atomic;
mod input;
mod output;
mod paths;

pub use input::{Input, Inputs, Wanted};
pub use output::{Destination, Output};

/// The path that stands for standard input or output.
const PIPE: &str = "-";
