//! What a model reports about one pixel when it is traced.

use serde::Serialize;

/// One decision on the way to a pixel's value. Offsets are (x, y) from the pixel.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(tag = "kind", rename_all = "camelCase", rename_all_fields = "camelCase")]
#[non_exhaustive]
pub enum Step {
    /// A bit predicted from the counts of one context.
    #[non_exhaustive]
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
    #[non_exhaustive]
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
#[non_exhaustive]
pub struct Rung {
    /// From the model's order down to −1.
    pub order: i8,
    /// The neighbours that form the context.
    pub offsets: Vec<(i8, i8)>,
    /// Every symbol seen in the context.
    pub counts: Vec<SymbolCount>,
    /// The weight of the escape.
    pub escape_weight: u32,
    /// What happened here.
    pub outcome: RungOutcome,
    /// The probability given to that outcome.
    pub probability: f64,
}

/// A symbol in a PPM context.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct SymbolCount {
    /// The symbol.
    pub symbol: u8,
    /// Its stored count.
    pub count: u32,
    /// Its weight under the escape method, before exclusion.
    pub weight: u32,
    /// Whether a higher order ruled it out.
    pub excluded: bool,
}

/// How a PPM context dealt with the pixel.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum RungOutcome {
    /// It had no weight left and was passed over at no cost.
    Skipped,
    /// It coded an escape.
    Escaped,
    /// It coded the symbol.
    Found,
}

/// One input of a mixer.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Vote {
    /// What the context sees.
    pub name: String,
    /// The neighbours it looks at, if it is made of neighbours.
    pub offsets: Vec<(i8, i8)>,
    /// Its probability that the answer is yes.
    pub probability: f64,
    /// The mixer's weight for it.
    pub weight: f64,
}
