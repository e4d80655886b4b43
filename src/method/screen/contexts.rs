//! The features that describe a pixel's situation, and the contexts that are made of them.

/// What has been worked out, by the numbers below.
pub(super) type Features = [u32; 64];

macro_rules! number {
    ($($(#[$doc:meta])* $name:ident,)*) => {
        #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
        enum Order { $($name),* }
        $($(#[$doc])* pub(super) const $name: usize = Order::$name as usize;)*
    };
}

number! {
    // The first sixteen are colours, which vote. Neighbours are named by the compass: W is left, and N above.
    W, N, MATCH, NE, NW, MIRROR, RIVAL,
    /// The same pixel in the frame before.
    BEFORE,
    /// The colour of the last flat run.
    GROUND,
    WW, NN, _NEE, NNE, _NWW, _NNW, WWW,

    ZERO,
    /// The channels that are known. Red and blue stand at green until they are.
    KNOWN,
    /// The same, just after green.
    GREY,
    /// A hash of W and NW.
    WESTERN,
    /// A hash of the ten nearest levels.
    NEAR10,
    /// That in a still image, and `BEFORE` in an animation.
    NEAR10_OR_BEFORE,
    /// The four levels to the left.
    LEFT4,
    /// The top bits of the four nearest levels.
    COARSE,
    ROW, COLUMN,
    /// Which of W, N and NE no question found.
    ESCAPES,
    /// Of the match; then of the match, the rival and the mirror image.
    LIKENESS, LIKENESSES,
    /// Which of the first voters are the same.
    SAMENESS,
    /// How much the nearest levels differ, roughly.
    ACTIVITY,
    /// How far green and alpha lie from those of W, and of N.
    LEAD_W, LEAD_N,

    /// The colour that is asked about.
    CANDIDATE,
    /// The voters that have it: all, the six nearest, and the matches.
    VOTES, NEAR_VOTES, MATCH_VOTES,
    /// The first slots that have not seen it, and that have seen no other.
    UNSEEN, UNOPPOSED,
    /// How many colours were refused.
    TURN,
    /// How far it lies from a prediction, roughly.
    GAP,

    /// The channel's prediction.
    CENTRE,
    /// Green, if it is known.
    GUIDE,
    /// The channel's value in W, N and the match.
    OWN_W, OWN_N, OWN_MATCH,
    /// Its slopes in the row above, in the column to the left, and from the match's neighbours to the pixel's.
    STEPS_ABOVE, STEPS_LEFT, MATCH_STEPS,
    /// The subpixels just before it, which on an LCD are its true neighbours.
    SUBPIXELS,
}

/// Three features to hash, and one that the context's symbols are relative to.
pub(super) type Context = [u8; 4];

const fn of(features: &[usize]) -> Context {
    let (mut context, mut at) = ([ZERO as u8; 4], 0);
    while at < features.len() {
        context[at] = features[at] as u8;
        at += 1;
    }
    context
}

const fn relative(feature: usize, base: usize) -> Context {
    of(&[feature, ZERO, ZERO, base])
}

/// For slots of colours: before any channel is known, and after green.
#[rustfmt::skip]
pub(super) static COLOUR: [[Context; 12]; 2] = [
    [
        of(&[WESTERN, N, NE]), of(&[W, N]), of(&[NEAR10_OR_BEFORE, W]), of(&[W, WW]), of(&[N, NN]),
        of(&[MATCH, W, BEFORE]), of(&[N, NE]), of(&[NEAR10]), of(&[ROW, W]), of(&[COLUMN, N]), of(&[LEFT4]),
        of(&[W, NE]),
    ],
    [
        of(&[GREY, W]), of(&[GREY]), of(&[GREY, N]), of(&[GREY, GROUND]), relative(LEAD_W, W), of(&[GREY, MATCH]),
        relative(LEAD_N, N), of(&[GREY, NE]), of(&[GREY, W, N]), of(&[GREY, NW]), of(&[GREY, ROW]),
        of(&[GREY, COARSE]),
    ],
];

/// For the mixer's cells.
#[rustfmt::skip]
pub(super) static QUESTION: [Context; 10] = [
    of(&[NEAR_VOTES, MATCH_VOTES, TURN]), of(&[UNSEEN, UNOPPOSED]), of(&[CANDIDATE, TURN]),
    of(&[MATCH_VOTES, LIKENESSES]), of(&[GAP, ACTIVITY, TURN]), of(&[SAMENESS, NEAR_VOTES, ESCAPES]), of(&[VOTES]),
    of(&[CANDIDATE, W, NEAR_VOTES]), of(&[CANDIDATE, MATCH_VOTES, LIKENESS]), of(&[ROW, NEAR_VOTES]),
];

/// For slots of a channel's values.
#[rustfmt::skip]
pub(super) static VALUE: [Context; 12] = [
    of(&[KNOWN, GROUND]), of(&[KNOWN, W]), of(&[KNOWN, N]), of(&[GUIDE, CENTRE]), relative(STEPS_ABOVE, OWN_W),
    of(&[SUBPIXELS]), relative(STEPS_LEFT, OWN_N), of(&[KNOWN, MATCH]), of(&[KNOWN, COARSE]),
    relative(MATCH_STEPS, OWN_MATCH), of(&[KNOWN, NE]), of(&[KNOWN, NW]),
];

/// Odd numbers with well-mixed bits. A product with one is a hash in its top bits.
pub(super) const SCRAMBLE: [u32; 2] = [0x9e37_79b1, 0x2c1b_3c6d];
pub(super) const WIDE_SCRAMBLE: [u64; 3] =
    [0x9e37_79b9_7f4a_7c15, 0xd6e8_feb8_6659_fd93, 0xa076_1d64_78bd_642f];

#[inline(always)]
pub(super) fn feature(features: &Features, number: u8) -> u32 {
    features[usize::from(number) % features.len()]
}

/// The top 32 bits of the result are well mixed. The salt tells contexts that share a table apart.
#[inline(always)]
pub(super) fn hash(context: &Context, features: &Features, salt: u32) -> u64 {
    let part = |at: usize| u64::from(feature(features, context[at]));
    let first = (part(0) << 16 | u64::from(salt)).wrapping_mul(WIDE_SCRAMBLE[1]).rotate_left(29);
    (first ^ part(1) << 16 ^ part(2)).wrapping_mul(WIDE_SCRAMBLE[0])
}

/// Where the neighbours from `WW` on lie.
pub(super) static FURTHER: [[i8; 2]; 7] = [[-2, 0], [0, -2], [2, -1], [1, -2], [-2, -1], [-1, -2], [-3, 0]];
