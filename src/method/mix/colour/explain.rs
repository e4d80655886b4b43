//! Names the colour model's votes, for the teaching views.

use super::super::explain::{Asked, Ballot};
use super::Model;
use super::features::{PixelMask, QuestionMask, VOTING_NEIGHBOURS, at, voter};
use super::question::{FIRST_COUNT_BLOCK, Input, Question};
use crate::method::Offset;
use crate::simd::LANES;

fn neighbours(mask: &PixelMask) -> Vec<Offset> {
    let window = (-8..0).map(|x| (x, 0)).chain((-3..0).flat_map(|y| (-3..=4).map(move |x| (x, y))));
    window
        .filter(|&(x, y)| at(x.into(), y.into()).iter().zip(mask).any(|(own, seen)| own & seen != 0))
        .collect()
}

fn voting_neighbours(mask: &QuestionMask) -> Vec<Offset> {
    let is_seen = |&(lane, _): &(usize, Offset)| mask[0] & voter(lane as u32)[0] != 0;
    VOTING_NEIGHBOURS.into_iter().enumerate().filter(is_seen).map(|(_, offset)| offset).collect()
}

impl Model {
    pub(super) fn explain(&self, question: &Question, was_mixed: bool) -> Asked {
        let words =
            if question.is_candidate() { "Is it this likely colour?" } else { "Is it one of these colours?" };
        let mut asked = Asked::unmixed(words, self.tree.symbols[question.yes[0]..question.yes[1]].to_vec());
        if !was_mixed {
            return asked;
        }
        let mut ballot = Ballot::new(&self.networks[usize::from(question.is_candidate())]);
        let for_pixels =
            self.tier.pixel_contexts.iter().map(|context| (context.name, neighbours(&context.mask)));
        let for_questions = self
            .tier
            .question_contexts
            .iter()
            .map(|context| (context.name, voting_neighbours(&context.mask)));
        for (lane, (name, offsets)) in for_pixels.chain(for_questions).enumerate() {
            let input = (FIRST_COUNT_BLOCK + lane / LANES * 2) * LANES + lane % LANES;
            ballot.add(name, offsets, &[input, input + LANES]);
        }
        ballot.add("the most alike earlier place", Vec::new(), &[Input::Match as usize]);
        if self.tier.mirrors {
            ballot.add("the most alike mirror image", Vec::new(), &[Input::Mirror as usize]);
        }
        if self.tier.lms_blocks > 0 {
            ballot.add("a blend of the neighbours' colours", Vec::new(), &[Input::Lms as usize]);
        }
        asked.votes = ballot.close();
        asked
    }
}
