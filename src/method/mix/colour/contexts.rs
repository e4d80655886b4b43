//! What each context sees.

use super::super::context::{Context, sees};
use super::clues::*;

/// Remembers which colours it has seen.
pub(super) type PixelContext = Context<5>;
/// Remembers the answers that it has seen. Those without `QUESTION` are colour-blind: what they learn
/// about one colour holds for all.
pub(super) type QuestionContext = Context<3>;

/// For drawings. An effort takes the first few. The number says how far a context's favourite is trusted.
const DRAWN: [(PixelContext, u8); 32] = [
    (sees("left and above", &[W, N]), 8),
    (sees("nearest 4", &[NEAREST_4]), 12),
    (sees("nearest 6", &[NEAREST_6]), 16),
    (sees("nearest 10", &[NEAREST_10]), 21),
    (sees("two to the left", &[W, WW]), 5),
    (sees("two above", &[N, NN]), 5),
    (sees("match, left and above", &[MATCH, W, N]), 14),
    (sees("above and above right", &[N, NE]), 5),
    (sees("four to the left", &[W, WW, at(-3, 0), at(-4, 0)]), 9),
    (sees("match and its likeness", &[MATCH, MATCH_LIKENESS]), 10),
    (sees("nearest 18", &[NEAREST_18]), 25),
    (sees("left and above right", &[W, NE]), 5),
    (sees("left, above and above left", &[W, N, NW]), 10),
    (sees("three above", &[N, NN, at(0, -3)]), 6),
    (sees("row and left", &[ROW, W]), 4),
    (sees("column and above", &[COLUMN, N]), 4),
    (sees("nearest 32", &[WHOLE_WINDOW]), 27),
    (sees("left", &[W]), 0),
    (sees("above", &[N]), 0),
    (sees("three in the row above", &[NW, N, NE]), 7),
    (sees("blend and left", &[BLEND, W]), 5),
    (sees("left, above and above right", &[W, N, NE]), 10),
    (sees("left and above left", &[W, NW]), 4),
    (sees("above and above left", &[N, NW]), 4),
    (sees("both matches", &[MATCH, RIVAL]), 7),
    (sees("blend and above", &[BLEND, N]), 5),
    (sees("eight to the left", &[WHOLE_ROW]), 12),
    (sees("six above and to the right", &[N, NE, at(2, -1), NN, at(1, -2), at(2, -2)]), 9),
    (sees("cross", &[W, WW, N, NN]), 11),
    (sees("place in an 8×8 tile and left", &[PLACE_IN_TILE, W]), 2),
    (sees("area and blend", &[AREA, BLEND]), 4),
    (sees("two away", &[WW, NN]), 2),
];

/// For photographs and textures, where large contexts never recur.
const TEXTURED: [(PixelContext, u8); 16] = [
    (sees("left and above", &[W, N]), 8),
    (sees("blend and left", &[BLEND, W]), 7),
    (sees("blend and above", &[BLEND, N]), 7),
    (sees("area and blend", &[AREA, BLEND]), 6),
    (sees("blend and above right", &[BLEND, NE]), 6),
    (sees("left and above right", &[W, NE]), 5),
    (sees("two to the left", &[W, WW]), 5),
    (sees("nearest 4", &[NEAREST_4]), 12),
    (sees("two above", &[N, NN]), 5),
    (sees("left, above and above left", &[W, N, NW]), 10),
    (sees("nearest 6", &[NEAREST_6]), 16),
    (sees("above and above right", &[N, NE]), 5),
    (sees("blend, left and above", &[BLEND, W, N]), 10),
    (sees("area and left", &[AREA, W]), 3),
    (sees("area and above", &[AREA, N]), 3),
    (sees("blend and match", &[BLEND, MATCH]), 5),
];

pub(super) const DRAWN_CONTEXTS: &[PixelContext] = &column!(DRAWN, 0);
pub(super) const DRAWN_TRUST: &[u8] = &column!(DRAWN, 1);
pub(super) const TEXTURED_CONTEXTS: &[PixelContext] = &column!(TEXTURED, 0);
pub(super) const TEXTURED_TRUST: &[u8] = &column!(TEXTURED, 1);

pub(super) const DRAWN_QUESTION_CONTEXTS: &[QuestionContext] = &[
    sees("how 6 neighbours and the matches would answer", &[STAGE, voters(0x3f), MATCH_VOTES]),
    sees("this question, and how left and above would answer", &[QUESTION, voters(3)]),
    sees("how 13 neighbours and the mirror would answer", &[STAGE, voters(0x3fff)]),
    sees("this question and left", &[QUESTION, LEFT]),
    sees("this question and above", &[QUESTION, ABOVE]),
    sees("this question alone", &[QUESTION]),
    sees("which of 6 contexts saw each answer", &[STAGE, seen_by(0x3f)]),
    sees("which neighbours are alike, and how 4 would answer", &[STAGE, SAMENESS, voters(0x400f)]),
    sees("this question and the blend's odds", &[QUESTION, BLEND_ODDS]),
    sees(
        "the matches and their likeness",
        &[STAGE, MATCH_VOTES, hint(MATCH_LIKENESS), RIVAL_LIKENESS, voters(3)],
    ),
    sees("this row, and how 4 neighbours would answer", &[STAGE, hint(ROW), voters(0xf)]),
    sees("this question in this area", &[QUESTION, hint(AREA)]),
    sees("how 10 neighbours would answer", &[STAGE, voters(0x3ff)]),
    sees("this question, and how 6 neighbours would answer", &[QUESTION, voters(0x3f)]),
    sees(
        "the blend's odds, and how 4 neighbours would answer",
        &[STAGE, BLEND_ODDS, hint(SPREAD), voters(0xf)],
    ),
    sees("this question, the blend and its spread", &[QUESTION, hint(BLEND), hint(SPREAD)]),
];

pub(super) const TEXTURED_QUESTION_CONTEXTS: &[QuestionContext] = &[
    sees("this question and the blend's odds", &[QUESTION, BLEND_ODDS]),
    sees("this question, and how 4 neighbours would answer", &[QUESTION, voters(0xf)]),
    sees("how 10 neighbours would answer", &[STAGE, voters(0x3ff)]),
    sees("this question and the blend", &[QUESTION, hint(BLEND)]),
    sees("this question in this area", &[QUESTION, hint(AREA)]),
    sees(
        "the blend's odds, and how 4 neighbours would answer",
        &[STAGE, BLEND_ODDS, hint(SPREAD), voters(0xf)],
    ),
    sees("this question and left", &[QUESTION, LEFT]),
    sees("this question and above", &[QUESTION, ABOVE]),
    sees("how 13 neighbours and the mirror would answer", &[STAGE, voters(0x3fff)]),
    sees("this question, and how 10 neighbours would answer", &[QUESTION, voters(0x3ff)]),
    sees("which of 6 contexts saw each answer", &[STAGE, seen_by(0x3f)]),
    sees("which neighbours are alike, and how 4 would answer", &[STAGE, SAMENESS, voters(0xf)]),
    sees(
        "the matches and their likeness",
        &[STAGE, MATCH_VOTES, hint(MATCH_LIKENESS), RIVAL_LIKENESS, voters(3)],
    ),
    sees("this question, the blend and its spread", &[QUESTION, hint(BLEND), hint(SPREAD)]),
    sees("the blend's odds and the place in an 8×8 tile", &[STAGE, BLEND_ODDS, hint(PLACE_IN_TILE)]),
    sees("this question alone", &[QUESTION]),
];
