//! Changes of representation between an image and a model.

mod alphabet;
pub(crate) mod gray;
#[cfg(feature = "encode")]
pub(crate) mod indexing;
pub(crate) mod palette_order;
#[cfg(feature = "formats")]
pub(crate) mod quantise;
#[cfg(feature = "encode")]
pub(crate) mod reduction;

pub(crate) use alphabet::Alphabet;
