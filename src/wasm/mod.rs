//! The WebAssembly surface.
