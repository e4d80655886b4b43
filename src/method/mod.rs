//! The compression methods.

#[cfg(feature = "classic")]
pub(crate) mod baseline;
#[cfg(feature = "classic")]
pub(crate) mod bitplane;
pub(crate) mod codec;
#[cfg(feature = "classic")]
mod combined;
pub(crate) mod mix;
mod name;
#[cfg(feature = "classic")]
mod pacer;
#[cfg(feature = "classic")]
mod ppm;
#[cfg(feature = "classic")]
mod ppmc;
pub(crate) mod settings;
#[cfg(all(test, feature = "analysis"))]
mod trace_tests;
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
    ppm::CODECS,
    #[cfg(feature = "classic")]
    combined::CODECS,
    #[cfg(feature = "classic")]
    ppmc::CODECS,
    #[cfg(feature = "classic")]
    tree::CODECS,
    #[cfg(feature = "classic")]
    baseline::CODECS,
];
