//! Describes the questions about a traced pixel, for the teaching views.

use super::network::Network;
use crate::entropy::CERTAIN;
use crate::entropy::logistic::ONE;
use crate::entropy::{Step, Vote};
use crate::method::Offset;
use crate::simd::LANES;

/// A question, before its answer is known.
pub(super) struct Asked {
    pub(super) words: &'static str,
    pub(super) yes_symbols: Vec<u8>,
    pub(super) votes: Vec<Vote>,
}

impl Asked {
    pub(super) fn unmixed(words: &'static str, yes_symbols: Vec<u8>) -> Self {
        Self { words, yes_symbols, votes: Vec::new() }
    }

    pub(super) fn answered(self, answer: bool, chance_of_yes: u32) -> Step {
        let chance = if answer { chance_of_yes } else { CERTAIN - chance_of_yes };
        self.step(answer, chance, CERTAIN)
    }

    /// For a choice among many, told as a question whose answer was yes.
    pub(super) fn settled(self, weight: u32, total: u32) -> Step {
        self.step(true, weight, total)
    }

    fn step(self, answer: bool, weight: u32, total: u32) -> Step {
        let probability = f64::from(weight) / f64::from(total);
        Step::Question {
            question: self.words.to_owned(),
            yes_symbols: self.yes_symbols,
            votes: self.votes,
            answer,
            probability,
        }
    }
}

pub(super) fn vote(name: &str, offsets: Vec<Offset>, logit: f64, weight: f64) -> Vote {
    Vote { name: name.to_owned(), offsets, probability: 1.0 / (1.0 + (-logit).exp()), weight }
}

/// Reads votes off a network that has just answered. Weight times logit, over all votes, adds up to its logit.
pub(super) struct Ballot<'a> {
    network: &'a Network,
    votes: Vec<Vote>,
    counted: f64,
}

impl<'a> Ballot<'a> {
    pub(super) fn new(network: &'a Network) -> Self {
        Self { network, votes: Vec::new(), counted: 0.0 }
    }

    /// A voter whose first input is half its logit. Any others refine its weight.
    pub(super) fn add(&mut self, name: &str, offsets: Vec<Offset>, inputs: &[usize]) {
        let logit =
            2.0 * f64::from(self.network.values[inputs[0] / LANES].0[inputs[0] % LANES]) / f64::from(ONE);
        let weight = if logit == 0.0 {
            self.network.weight(inputs[0]) / 2.0
        } else {
            inputs.iter().map(|&input| self.network.pull(input)).sum::<f64>() / logit
        };
        self.counted += weight * logit;
        self.votes.push(vote(name, offsets, logit, weight));
    }

    pub(super) fn close(mut self) -> Vec<Vote> {
        let rest = (0..self.network.width() * LANES).map(|input| self.network.pull(input)).sum::<f64>()
            - self.counted;
        self.votes.push(vote("the hidden units and other clues", Vec::new(), rest, 1.0));
        self.votes
    }
}
