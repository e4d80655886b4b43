//! Our coder for any number of colours, and for animations. `docs/methods.md` walks through it.
//!
//! A pixel goes only as far down this list as it must:
//! 1. `runs`: one decision covers many pixels that repeat others.
//! 2. `questions`: "is it this colour?", about the best of the `matches` and what `recall` offers.
//! 3. `channel`: alpha, green, red and blue in turn, with more questions once green is known.
//!
//! At `fast`, a question's chance is the gate's and a channel's odds are `quick`'s. The other efforts refine them with
//! `slots` of counts, in the `mixer` and in the `network`. Each `tier` says how much of them it uses.
//!
//! **Whatever the decoder computes is the stream**: every constant, hash, table size and rounding here, and the
//! weights. `tests/golden` holds it in place. Only the encoder's choices may change, and they are all in `survey.rs`.
//!
//! A function with vector code must be inlined on x86, to be compiled with AVX2; `Simd::apart` keeps the large ones to
//! one copy. In wasm it must not be, as engines swap in optimised code only at a call, and the decoder has to be small.

/// Makes a call through [`Simd::apart`](crate::simd::Simd::apart).
macro_rules! apart {
    ($simd:ident, $call:expr) => {
        $simd.apart(
            #[inline(always)]
            || $call,
        )
    };
}

mod canvas;
mod channel;
mod contexts;
#[cfg(feature = "analysis")]
mod explain;
mod inputs;
mod least_squares;
mod matches;
mod mirror;
mod mixer;
mod model;
mod network;
mod pixel;
mod questions;
mod quick;
mod recall;
mod row;
mod runs;
mod sequence;
mod slots;
mod softmax;
mod still;
mod survey;
mod tier;
#[cfg(feature = "tuning")]
pub mod tuning;

use super::{Codec, Content, Declaration, MethodOption};

const EFFORT: MethodOption =
    MethodOption::choice("effort", "Time spent for a smaller file", &["fast", "balanced", "max"], 1);

pub(super) const METHOD: Declaration = Declaration::new(
    15,
    "screen",
    &[Codec::of::<still::Still>(&[EFFORT]).with_frames::<sequence::Sequence>()],
)
.taking(&[Content::Indexed, Content::Rgba]);
