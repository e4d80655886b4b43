//! The textbook coders.

mod arithmetic;

use super::{Codec, Method};

pub(super) const CODECS: &[Codec] = &[Codec::of::<arithmetic::Arithmetic>(Method::Arithmetic, &[])];
