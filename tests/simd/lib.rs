//! The comparison of the SIMD kernels with their scalar twins, as a wasm module for `tests/node/simd.test.js`.
// The kernels' own tests belong to the main crate.
#![cfg(not(test))]

use std::ffi::{CString, c_char};

#[allow(dead_code, unused_imports)]
#[path = "../../src/simd/mod.rs"]
mod simd;
#[path = "../../src/simd/twins.rs"]
mod twins;

/// A line that names the kernels, then one for each operation: its name and its number of mismatches.
#[unsafe(no_mangle)]
extern "C" fn compare() -> *mut c_char {
    let twins::Report { kernels, mismatches } = twins::compare();
    let lines: String =
        mismatches.iter().map(|(operation, count)| format!("\n{operation} {count}")).collect();
    CString::new(format!("{kernels}{lines}")).unwrap().into_raw()
}
