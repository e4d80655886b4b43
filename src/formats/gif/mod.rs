//! GIF. The `gif` crate writes it. It refuses blocks that browsers pass over, so reading walks the blocks here,
//! and leaves only the LZW to a library.

mod blocks;
mod reading;
mod writing;
mod writing_frames;
mod writing_patches;

pub(super) use blocks::outline;
pub(super) use writing::write;
pub(super) use writing_frames::AnimationWriter;

/// Names the application extension that holds a colour profile.
const PROFILE_APPLICATION: &[u8] = b"ICCRGBG1012";
