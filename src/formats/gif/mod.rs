//! GIF. The `gif` crate codes the frames; a walk over the blocks counts them and finds the metadata,
//! which the crate reports only in part.

mod blocks;
mod reading;
mod writing;

pub(super) use blocks::count_frames;
pub(super) use reading::read;
pub(super) use writing::write;

/// Names the application extension that holds a colour profile.
const PROFILE_APPLICATION: &[u8] = b"ICCRGBG1012";
