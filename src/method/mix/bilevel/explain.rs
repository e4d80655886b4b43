//! Names the bilevel model's votes, for the teaching views.

use super::super::explain::{Asked, Ballot};
use super::Model;
use super::contexts::{CONTEXTS, Mask, at};
use super::full_mix::Input;
use crate::method::Offset;
use crate::simd::LANES;

fn neighbours(mask: &Mask) -> Vec<Offset> {
    let window = (-16..0).map(|x| (x, 0)).chain((-7..0).flat_map(|y| (-8..8).map(move |x| (x, y))));
    window
        .filter(|&(x, y)| at(x.into(), y.into()).iter().zip(mask).any(|(own, seen)| own & seen != 0))
        .collect()
}

impl Model {
    pub(super) fn explain(&self, left: u8, was_mixed: bool) -> Asked {
        let mut asked = Asked::unmixed("Is it like the pixel to its left?", vec![left]);
        if was_mixed {
            let mut ballot = Ballot::new(&self.network);
            for (lane, context) in CONTEXTS.iter().enumerate().take(self.tier.contexts) {
                ballot.add(context.name, neighbours(&context.mask), &[lane, LANES + lane]);
            }
            ballot.add("a first glance at three small contexts", Vec::new(), &[Input::Gate.number()]);
            ballot.add("the most alike earlier place", Vec::new(), &[Input::Match.number()]);
            if self.diffusion.is_some() {
                ballot.add("the dither's diffused error", Vec::new(), &[Input::Diffusion.number()]);
            }
            asked.votes = ballot.close();
        }
        asked
    }
}
