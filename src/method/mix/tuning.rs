//! Hooks for `tools/mix-lab`, which trains the networks. Not a stable interface.

use std::cell::RefCell;
use std::sync::atomic::{AtomicBool, Ordering};

use super::network::Design;
use crate::simd::{Block, LANES};

/// A training sample: one question as a network saw it.
pub struct Sample<'a> {
    /// The network's name.
    pub network: &'static str,
    /// The number of its hidden units.
    pub hidden_units: usize,
    /// The true answer.
    pub answer: bool,
    /// The probability that the network gave to yes.
    pub chance: f32,
    blocks: &'a [Block],
}

impl Sample<'_> {
    /// The inputs, in 256ths.
    pub fn inputs(&self) -> impl Iterator<Item = i16> {
        self.blocks.iter().flat_map(|block| block.0)
    }
}

type Listener = Box<dyn FnMut(Sample)>;

thread_local!(static LISTENER: RefCell<Option<Listener>> = const { RefCell::new(None) });
static IS_UNTRAINED: AtomicBool = AtomicBool::new(false);

/// Shows `listener` every question that this thread codes from now on.
pub fn listen(listener: Option<Listener>) {
    LISTENER.set(listener);
}

/// Makes every network start from zero weights, or from the trained ones again.
pub fn start_untrained(is_untrained: bool) {
    IS_UNTRAINED.store(is_untrained, Ordering::Relaxed);
}

pub(super) fn is_untrained() -> bool {
    IS_UNTRAINED.load(Ordering::Relaxed)
}

pub(super) fn record(design: &'static Design, values: &[Block], answer: bool, chance: u32) {
    LISTENER.with_borrow_mut(|listener| {
        if let Some(listener) = listener {
            let (blocks, hidden_units) =
                (&values[..design.input_blocks], usize::from(design.has_hidden) * LANES);
            let chance = chance as f32 / crate::entropy::CERTAIN as f32;
            listener(Sample { network: design.name, hidden_units, answer, chance, blocks });
        }
    });
}
