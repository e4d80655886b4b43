//! Our own context-mixing coder. `docs/methods.md` walks through it.
//!
//! **Revision 1 is frozen.** Whatever the decoder computes is the stream: every constant, hash, table size and
//! rounding here, and the weights. Only the encoder's choices may change, and they are all in `survey.rs` and
//! `bilevel/period.rs`, but for when to store a stripe plainly, below. `tests/golden` holds the rest in place.

/// A network with the weights that `tools/mix-lab` trained for it.
macro_rules! design {
    ($name:literal, input_blocks: $input_blocks:expr, has_hidden: $has_hidden:expr, idle_halves: $idle:expr) => {
        Design {
            #[cfg(feature = "tuning")]
            name: $name,
            trained: include_bytes!(concat!("../weights/", $name, ".bin")),
            input_blocks: $input_blocks,
            has_hidden: $has_hidden,
            idle_halves: $idle,
        }
    };
}

mod bilevel;
mod bit_counts;
mod canvas;
mod colour;
mod context;
#[cfg(feature = "analysis")]
mod explain;
mod lms;
mod matches;
mod network;
mod photo;
mod plan;
mod scan;
mod shortcut;
mod survey;
mod tree;
#[cfg(feature = "tuning")]
pub mod tuning;

use super::{Codec, Declaration, MethodOption, Model, Stripe};
use crate::entropy::{CERTAIN, Coder};
use crate::{Result, simd};
use plan::{BALANCED, MAX, Plan};
use scan::Job;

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
            // The encoder's choice: noise costs a little more to model than to write down.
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

fn model<C: Coder>(job: Job<C>) -> Result<()> {
    let (effort, colours) = (job.stripe.settings.number(EFFORT.name) as usize, job.stripe.alphabet_size());
    if colours == 2 {
        return simd::run(bilevel::Bilevel { job, effort });
    }
    let width = job.width();
    let plan = Plan::code(job.coder, || survey::choose_plan(job.symbols, width, colours, effort));
    if plan.is_textured && plan.effort < MAX {
        return simd::run(photo::Photo { job, has_lms: plan.effort == BALANCED });
    }
    simd::run(colour::Colour { job, plan })
}
