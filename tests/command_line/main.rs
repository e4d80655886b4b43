//! The `indexel` command, run as a user runs it.

#[path = "../common/mod.rs"]
mod common;

mod batches;
mod comparing;
mod converting;
mod frames;
#[cfg(unix)]
mod manual;
#[cfg(unix)]
mod outputs;
mod sandbox;
#[cfg(target_os = "linux")]
mod surviving;
mod true_colour;
