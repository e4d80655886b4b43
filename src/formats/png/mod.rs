//! PNG and animated PNG. The `png` crate unpacks and unfilters the rows. The chunks are read here, because the crate
//! drops a profile's name, and either refuses a flawed chunk or passes over it in silence.

mod chunks;
mod header;
mod notes;
mod outline;
mod reading;
mod writing;
mod writing_frames;
mod writing_rgba;

pub(super) use outline::outline;
pub(super) use writing::{keeps_indices, write};
pub(super) use writing_frames::AnimationWriter;
pub(super) use writing_rgba::write_rgba;

/// A profile must have a name in PNG. This one stands for none.
const UNNAMED_PROFILE: &[u8] = b"Unnamed profile";
