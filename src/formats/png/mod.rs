//! PNG and animated PNG. The `png` crate unfilters the rows; metadata is taken from the chunks themselves,
//! because the crate drops a profile's name and passes over a profile that is damaged or too large.

mod chunks;
mod reading;
mod writing;
mod writing_rgba;

pub(super) use chunks::count_frames;
pub(super) use reading::read;
pub(super) use writing::write;
pub(super) use writing_rgba::write_rgba;

/// A profile must have a name in PNG. This one stands for none.
const UNNAMED_PROFILE: &[u8] = b"Unnamed profile";
