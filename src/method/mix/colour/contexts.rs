//! What each context sees.

use super::super::context::{Context, sees};
use super::features::*;
use crate::simd::LANES;

/// Remembers which colours it has seen.
pub(super) type PixelContext = Context<5>;
/// Remembers the answers that it has seen. Those without `QUESTION` are colour-blind: what they learn
/// about one colour holds for all.
pub(super) type QuestionContext = Context<3>;

/// For drawings. An effort takes the first few. The number says how far a context's favourite is trusted.
const DRAWN: [(PixelContext, u8); 20] = [
    (sees("left and above", &[W, N]), 8),
    (sees("nearest 4", &[NEAREST_4]), 12),
    (sees("nearest 6", &[NEAREST_6]), 16),
    (sees("two to the left", &[W, WW]), 5),
    (sees("two above", &[N, NN]), 5),
    (sees("above and above right", &[N, NE]), 5),
    (sees("nearest 10", &[NEAREST_10]), 21),
    (sees("match, left and above", &[MATCH, W, N]), 14),
    (sees("four to the left", &[W, WW, at(-3, 0), at(-4, 0)]), 9),
    (sees("match and its likeness", &[MATCH, MATCH_SIMILARITY]), 10),
    (sees("nearest 18", &[NEAREST_18]), 25),
    (sees("left and above right", &[W, NE]), 5),
    (sees("left, above and above left", &[W, N, NW]), 10),
    (sees("three above", &[N, NN, at(0, -3)]), 6),
    (sees("row and left", &[ROW, W]), 4),
    (sees("column and above", &[COLUMN, N]), 4),
    (sees("blend and left", &[LMS, W]), 5),
    (sees("eight to the left", &[WHOLE_ROW]), 12),
    (sees("six above and to the right", &[N, NE, at(2, -1), NN, at(1, -2), at(2, -2)]), 9),
    (sees("three in the row above", &[NW, N, NE]), 7),
];

/// For photographs and textures, where large contexts never recur.
const TEXTURED: [(PixelContext, u8); 8] = [
    (sees("left and above", &[W, N]), 8),
    (sees("blend and left", &[LMS, W]), 7),
    (sees("blend and above", &[LMS, N]), 7),
    (sees("area and blend", &[AREA, LMS]), 6),
    (sees("blend and above right", &[LMS, NE]), 6),
    (sees("left and above right", &[W, NE]), 5),
    (sees("two to the left", &[W, WW]), 5),
    (sees("nearest 4", &[NEAREST_4]), 12),
];

/// One field of every row of a table. Any further places repeat the first row's.
macro_rules! column {
    ($table:ident, $field:tt, $length:expr) => {{
        let (mut column, mut row) = ([$table[0].$field; $length], 0);
        while row < $table.len() {
            column[row] = $table[row].$field;
            row += 1;
        }
        column
    }};
}

pub(super) const DRAWN_CONTEXTS: &[PixelContext] = &column!(DRAWN, 0, DRAWN.len());
pub(super) const DRAWN_TRUST: &[u8] = &column!(DRAWN, 1, 2 * LANES);
pub(super) const TEXTURED_CONTEXTS: &[PixelContext] = &column!(TEXTURED, 0, TEXTURED.len());
pub(super) const TEXTURED_TRUST: &[u8] = &column!(TEXTURED, 1, LANES);

pub(super) const DRAWN_QUESTION_CONTEXTS: &[QuestionContext] = &[
    sees("how 6 neighbours and the matches would answer", &[STAGE, voters(6), MATCH_VOTES]),
    sees("this question, and how left and above would answer", &[QUESTION, voters(2)]),
    sees("this question and left", &[QUESTION, LEFT]),
    sees("this question and above", &[QUESTION, ABOVE]),
    sees("how 13 neighbours and the mirror would answer", &[STAGE, voters(14)]),
    sees("this question alone", &[QUESTION]),
    sees("which of 6 contexts saw each answer", &[STAGE, witnesses(6)]),
    sees(
        "which neighbours are alike, and how 4 would answer",
        &[STAGE, SAMENESS, voters(4), voter(MATCH_VOTER)],
    ),
    sees("this question and the blend's odds", &[QUESTION, LMS_ODDS]),
    sees(
        "the matches and their likeness",
        &[STAGE, MATCH_VOTES, hint(MATCH_SIMILARITY), RIVAL_SIMILARITY, voters(2)],
    ),
    sees("this row, and how 4 neighbours would answer", &[STAGE, hint(ROW), voters(4)]),
    sees("this question in this area", &[QUESTION, hint(AREA)]),
];

pub(super) const TEXTURED_QUESTION_CONTEXTS: &[QuestionContext] = &[
    sees("this question and the blend's odds", &[QUESTION, LMS_ODDS]),
    sees("this question, and how 4 neighbours would answer", &[QUESTION, voters(4)]),
    sees("how 10 neighbours would answer", &[STAGE, voters(10)]),
    sees("this question and the blend", &[QUESTION, hint(LMS)]),
    sees("this question in this area", &[QUESTION, hint(AREA)]),
    sees("the blend's odds, and how 4 neighbours would answer", &[STAGE, LMS_ODDS, hint(SPREAD), voters(4)]),
    sees("this question and left", &[QUESTION, LEFT]),
    sees("this question and above", &[QUESTION, ABOVE]),
];
