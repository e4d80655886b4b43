//! What a model reports about one pixel when it is traced.

use serde::Serialize;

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
