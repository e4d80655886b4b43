//! Changes of representation between an image and a model.

pub(crate) mod palette_order;
#[cfg(feature = "formats")]
pub(crate) mod quantise;
#[cfg(feature = "encode")]
pub(crate) mod reduction;
