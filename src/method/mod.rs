//! The compression methods.

#[cfg(feature = "classic")]
pub(crate) mod baseline;
#[cfg(feature = "classic")]
pub(crate) mod bitplane;
pub(crate) mod codec;
pub(crate) mod mix;
mod name;
pub(crate) mod settings;
#[cfg(feature = "classic")]
pub(crate) mod tree;

pub(crate) use codec::{Codec, Model, Stripe};
pub use name::Method;
pub use settings::{MethodOption, OptionKind};
pub(crate) use settings::{Offset, Settings};

/// Every model in this build. A released entry is never changed or removed.
const CODECS: &[&[Codec]] = &[
    mix::CODECS,
    #[cfg(feature = "classic")]
    bitplane::CODECS,
    #[cfg(feature = "classic")]
    tree::CODECS,
    #[cfg(feature = "classic")]
    baseline::CODECS,
];
