//! What a model reports about one pixel when it is traced.

use serde::Serialize;

use crate::Rgba;

/// One decision on the way to a pixel's value. Offsets are (x, y) from the pixel.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(tag = "kind", rename_all = "camelCase", rename_all_fields = "camelCase")]
pub(crate) enum Step {
    /// A bit predicted from the counts of one context.
    Counted {
        /// The bitplane; 0 is the least significant.
        plane: u32,
        /// The neighbours on this plane that form the context.
        offsets: Vec<(i8, i8)>,
        /// The context's count of zeros.
        zeros: u32,
        /// The context's count of ones.
        ones: u32,
        /// The bit that was coded.
        bit: bool,
        /// The probability given to that bit.
        probability: f64,
    },
    /// One order of PPM's ladder.
    Rung(Rung),
    /// A yes/no question of `mix`.
    Question {
        /// The question in words.
        question: String,
        /// The symbols for which the answer is yes.
        yes_symbols: Vec<u8>,
        /// Each context's prediction.
        votes: Vec<Vote>,
        /// The true answer.
        answer: bool,
        /// The probability given to that answer.
        probability: f64,
    },
    /// A run of `screen` that covers the pixel, or that the pixel breaks. See [`Run`].
    Run {
        /// Where each of its pixels is copied from.
        offset: (i32, i32),
        length: usize,
        hits: usize,
        /// How many of the run's pixels come before this one.
        place: usize,
        chance_of_holding: f64,
        /// 1, unless this is the pixel that pays for the run.
        probability: f64,
    },
    /// A question of `screen`: is the pixel this colour?
    Candidate {
        /// Of an indexed image, the model knows only the symbol, and leaves the colour to the lab.
        colour: Rgba,
        symbol: Option<u8>,
        /// All that speaks for the colour, the strongest first.
        sources: Vec<Source>,
        /// The true answer.
        answer: bool,
        /// The probability given to that answer.
        probability: f64,
    },
    /// One of `screen`'s choices on the way to a channel's value.
    Choice {
        channel: Channel,
        among: Among,
        predicted: u8,
        /// The neighbours that the prediction starts from.
        offsets: Vec<(i8, i8)>,
        options: Vec<ChoiceOption>,
        /// The option that was coded.
        taken: usize,
    },
}

/// One decision for many pixels. The first pays for a run that holds, and otherwise the one that breaks it.
#[derive(Clone, Copy)]
pub(crate) struct Run {
    /// The position of the first pixel.
    pub(crate) start: usize,
    pub(crate) length: usize,
    /// How many pixels were copied before one differed: `length`, if the run held.
    pub(crate) hits: usize,
    /// Where each pixel is copied from.
    pub(crate) offset: (i32, i32),
    pub(crate) chance_of_holding: f64,
    /// Of the place where it broke, given that it did.
    pub(crate) chance_of_place: f64,
}

impl Run {
    /// The step of each pixel that the run covers, and of the one that breaks it.
    pub(super) fn step(self, position: usize) -> Option<Step> {
        let Self { start, length, hits, offset, chance_of_holding, chance_of_place } = self;
        let place = position.checked_sub(start).filter(|&place| place <= hits && place < length)?;
        let probability = match place {
            0 if hits == length => chance_of_holding,
            _ if place == hits => (1.0 - chance_of_holding) * chance_of_place,
            _ => 1.0,
        };
        Some(Step::Run { offset, length, hits, place, chance_of_holding, probability })
    }
}

/// Where a candidate colour came from.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(tag = "kind", rename_all = "camelCase", rename_all_fields = "camelCase")]
pub(crate) enum Source {
    /// An earlier pixel that has the colour.
    Pixel { name: &'static str, place: (i32, i32) },
    /// A context that the colour has followed.
    Context {
        name: String,
        offsets: Vec<(i8, i8)>,
        /// Whether the pixel's own green is part of it.
        has_green: bool,
        /// `None` where only its last colour is remembered.
        count: Option<u32>,
    },
    /// What is tried for want of either.
    Guess { name: &'static str },
}

/// What the options of a [`Step::Choice`] are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase")]
pub(crate) enum Among {
    /// The values around the prediction, and then one option for all the rest.
    Near,
    Groups,
    /// The values of the group that was chosen.
    Members,
}

/// What a [`Step::Choice`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase")]
pub(crate) enum Channel {
    Red,
    Green,
    Blue,
    Alpha,
    /// The only channel of an indexed image.
    Symbol,
}

/// One way that a [`Step::Choice`] could go.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub(crate) struct ChoiceOption {
    /// The channel's values that it leaves possible.
    pub(crate) values: Vec<u8>,
    pub(crate) probability: f64,
}

impl Step {
    /// The probability given to what was coded.
    pub(crate) fn probability(&self) -> f64 {
        match self {
            Self::Counted { probability, .. }
            | Self::Rung(Rung { probability, .. })
            | Self::Question { probability, .. }
            | Self::Run { probability, .. }
            | Self::Candidate { probability, .. } => *probability,
            Self::Choice { options, taken, .. } => options[*taken].probability,
        }
    }
}

/// A PPM context as it stood before the pixel was coded.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Rung {
    /// From the model's order down to −1.
    pub(crate) order: i8,
    /// The neighbours that form the context.
    pub(crate) offsets: Vec<(i8, i8)>,
    /// Every symbol seen in the context.
    pub(crate) counts: Vec<SymbolCount>,
    /// The weight of the escape.
    pub(crate) escape_weight: u32,
    /// What happened here.
    pub(crate) outcome: RungOutcome,
    /// The probability given to that outcome.
    pub(crate) probability: f64,
}

/// A symbol in a PPM context.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub(crate) struct SymbolCount {
    /// The symbol.
    pub(crate) symbol: u8,
    /// Its stored count.
    pub(crate) count: u32,
    /// Its weight under the escape method, before exclusion.
    pub(crate) weight: u32,
    /// Whether a higher order ruled it out.
    pub(crate) excluded: bool,
}

/// How a PPM context dealt with the pixel.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase")]
pub(crate) enum RungOutcome {
    /// It had no weight left and was passed over at no cost.
    Skipped,
    /// It coded an escape.
    Escaped,
    /// It coded the symbol.
    Found,
}

/// One input of a mixer.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub(crate) struct Vote {
    /// What the context sees.
    pub(crate) name: String,
    /// The neighbours it looks at, if it is made of neighbours.
    pub(crate) offsets: Vec<(i8, i8)>,
    /// Its probability that the answer is yes.
    pub(crate) probability: f64,
    /// The mixer's weight for it.
    pub(crate) weight: f64,
}
