//! Our own context-mixing coder. `docs/methods.md` walks through it.

/// A network with the weights that `tools/mix-lab` trained for it.
macro_rules! design {
    ($name:literal, $input_blocks:expr, $hidden_blocks:expr) => {
        Design {
            #[cfg(feature = "tuning")]
            name: $name,
            input_blocks: $input_blocks,
            hidden_blocks: $hidden_blocks,
            trained: include_bytes!(concat!("../weights/", $name, ".bin")),
        }
    };
}

mod answers;
mod bilevel;
mod blend;
mod canvas;
mod colour;
mod context;
mod evidence;
#[cfg(feature = "analysis")]
mod explain;
mod grain;
mod logistic;
mod matches;
mod network;
mod scan;
mod shortcut;
mod survey;
mod tree;
#[cfg(feature = "tuning")]
pub mod tuning;

use super::{Codec, Declaration, MethodOption, Model, Stripe};
use crate::entropy::{CERTAIN, Coder};
use crate::{Result, simd};
use scan::Job;
use survey::Kind;

const EFFORT: MethodOption =
    MethodOption::choice("effort", "Time spent for a smaller file", &["fast", "balanced", "max"], 1);

pub(super) const METHOD: Declaration = Declaration::new(0, "mix", &[Codec::of::<Mix>(&[EFFORT])]);

/// Where a meter charges what describes the whole stripe.
const NO_PIXEL: usize = usize::MAX;
const CHANCE_OF_STORED: u32 = CERTAIN / 64;

struct Mix;

impl Model for Mix {
    fn code<C: Coder>(coder: &mut C, symbols: &mut [u8], stripe: &Stripe) -> Result<()> {
        let colours = stripe.alphabet_size();
        if colours == 1 {
            return Ok(());
        }
        coder.begin_pixel(NO_PIXEL);
        if !coder.bit(false, CHANCE_OF_STORED) {
            model(Job { coder, symbols, stripe })?;
            // Noise costs a little more to model than to write down.
            let stored_bits = (symbols.len() as u64 * u64::from(stripe.planes())) + 8;
            if !coder.start_over_if_past(stored_bits) {
                return Ok(());
            }
            coder.begin_pixel(NO_PIXEL);
            coder.bit(true, CHANCE_OF_STORED);
        }
        for (position, symbol) in symbols.iter_mut().enumerate() {
            coder.begin_pixel(position);
            *symbol = coder.uniform((*symbol).into(), colours as u32) as u8;
            #[cfg(feature = "analysis")]
            coder.explain(|| {
                let asked = explain::Asked::unmixed(
                    "Is it this colour? In noise, all are equally likely.",
                    vec![*symbol],
                );
                asked.settled(1, colours as u32)
            });
        }
        Ok(())
    }
}

fn model<C: Coder>(mut job: Job<C>) -> Result<()> {
    let effort = job.stripe.settings.number(EFFORT.name) as usize;
    if job.stripe.alphabet_size() == 2 {
        return simd::run(bilevel::Bilevel { job, effort });
    }
    match job.code_plan(effort) {
        (Kind::Textured, effort @ ..2) => simd::run(grain::Grain { job, blends: effort == 1 }),
        (kind, effort) => simd::run(colour::Colour { job, effort, kind }),
    }
}
