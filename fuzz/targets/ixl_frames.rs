#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| indexel_fuzz::ixl_frames(data));
