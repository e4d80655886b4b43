//! The tree coders of Martins and Forchhammer.

use super::Codec;

pub(super) const CODECS: &[Codec] = &[];
