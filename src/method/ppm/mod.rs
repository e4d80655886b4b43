//! Prediction by partial matching, with neighbouring pixels as the context.

mod ladder;
mod store;
#[cfg(feature = "analysis")]
mod trace;

pub(super) use ladder::{Escape, Ladder, Level, Rules};

use super::bitplane::template::{Norm, nearest};
use super::{Codec, Declaration, MethodOption, Model, Offset, Stripe};
use crate::Result;
use crate::entropy::Coder;
use crate::method::PALETTE_ORDER;
use ladder::MAX_ORDER;

pub(super) const ORDER: MethodOption =
    MethodOption::number("order", "How many neighbours form the longest context", [0, MAX_ORDER as u32], 2);
pub(super) const ESCAPE: MethodOption = MethodOption::choice(
    "escape",
    "How a context weighs the chance of a new symbol",
    &["a", "b", "c", "d"],
    3,
);
pub(super) const EXCLUSION: MethodOption = MethodOption::choice(
    "exclusion",
    "Whether an escape rules out that context's symbols in the shorter ones",
    &["full", "lazy"],
    0,
);
pub(super) const COUNTING: MethodOption = MethodOption::choice(
    "counting",
    "Count a symbol down to the order that coded it (single) or at every order (full)",
    &["single", "full"],
    0,
);
pub(super) const RESCALE: MethodOption = MethodOption::number(
    "rescale",
    "Halve a context's counts when their sum reaches this",
    [2, 65535],
    16383,
);
pub(super) const TEMPLATE: MethodOption = MethodOption::template(
    "template",
    "The neighbours, in the order that contexts take them",
    MAX_ORDER,
    presets,
);
pub(super) const MEMORY: MethodOption = MethodOption::number(
    "memory",
    "MiB for the contexts; the model starts afresh when they are full",
    [1, 128],
    128,
);

pub(super) const METHOD: Declaration = Declaration::classic(
    2,
    "ppm",
    &[Codec::of::<Ppm>(&[PALETTE_ORDER, ORDER, ESCAPE, EXCLUSION, COUNTING, RESCALE, TEMPLATE, MEMORY])],
);

fn presets() -> Vec<(String, Vec<Offset>)> {
    let distances = 1..=MAX_ORDER as i8;
    vec![
        ("nearest".to_owned(), nearest(MAX_ORDER, Norm::Two)),
        ("north-first".to_owned(), vec![(0, -1), (-1, 0), (1, -1), (-1, -1), (0, -2), (-2, 0)]),
        ("row".to_owned(), distances.clone().map(|distance| (-distance, 0)).collect()),
        ("column".to_owned(), distances.map(|distance| (0, -distance)).collect()),
    ]
}

struct Ppm;

impl Model for Ppm {
    fn code<C: Coder>(coder: &mut C, symbols: &mut [u8], stripe: &Stripe) -> Result<()> {
        let (template, rescale) =
            (stripe.settings.template(TEMPLATE.name), stripe.settings.number(RESCALE.name));
        code_low_bits(coder, symbols, stripe, stripe.alphabet_size(), template, rescale)
    }
}

/// Codes as many of each symbol's low bits as `alphabet_size` needs, and ignores the rest.
pub(super) fn code_low_bits<C: Coder>(
    coder: &mut C,
    symbols: &mut [u8],
    stripe: &Stripe,
    alphabet_size: usize,
    mut template: Vec<Offset>,
    rescale: u32,
) -> Result<()> {
    let settings = stripe.settings;
    let rules = Rules {
        alphabet_size,
        escape: [Escape::A, Escape::B, Escape::C, Escape::D][settings.number(ESCAPE.name) as usize],
        excludes: settings.choice(EXCLUSION.name) == "full",
        follows_campos: false,
        counts_all_orders: settings.choice(COUNTING.name) == "full",
        rescale,
        memory_mib: settings.number(MEMORY.name),
    };
    template.truncate(settings.number(ORDER.name) as usize);
    let mut ladder = Ladder::new(rules, Level::prefixes(&template).collect());
    let (width, low_bits) = (stripe.width, (alphabet_size.next_power_of_two() - 1) as u8);
    for y in 0..stripe.height {
        for x in 0..width {
            let position = y * width + x;
            stripe.report_pixel(position)?;
            coder.begin_pixel(position);
            if coder.trace_is_complete() {
                return Ok(());
            }
            let history = template.iter().rev().fold(0, |history, &(dx, dy)| {
                let (x, y) = (x.wrapping_add_signed(dx.into()), y.wrapping_add_signed(dy.into()));
                let is_inside = x < width && y < stripe.height;
                history << 8 | u64::from(if is_inside { symbols[y * width + x] & low_bits } else { 0 })
            });
            let symbol = ladder.code(coder, symbols[position] & low_bits, history)?;
            if C::DECODES {
                symbols[position] = (symbols[position] & !low_bits) | symbol;
            }
        }
    }
    Ok(())
}
