//! Hooks for `tools/mix-lab`, which trains the networks. Not a stable interface.

use std::cell::RefCell;

use crate::simd::{Block, LANES};

/// A training sample: one choice as the network saw it.
#[derive(Clone)]
pub struct Choice {
    /// Each input, with a lane for each option. 1.0 is 4096.
    pub inputs: Vec<[i16; LANES]>,
    /// The inputs that are the same for all options. 1.0 is 32.
    pub scalars: [i16; LANES],
    /// The number of hidden units.
    pub hidden_units: usize,
    /// Which of the three sets of output weights it uses.
    pub kind: usize,
    /// The option that was taken.
    pub lane: usize,
    /// The probability that the network gave it.
    pub chance: f32,
}

type Listener = Box<dyn FnMut(Choice)>;

thread_local!(static LISTENER: RefCell<Option<Listener>> = const { RefCell::new(None) });

/// Shows `listener` every choice that this thread codes with a network from now on.
pub fn listen(listener: Option<Listener>) {
    LISTENER.set(listener);
}

pub(super) fn record(
    inputs: &[Block],
    scalars: &Block,
    hidden_units: usize,
    kind: usize,
    lane: usize,
    chance: f32,
) {
    LISTENER.with_borrow_mut(|listener| {
        if let Some(listener) = listener {
            let inputs = inputs.iter().map(|block| block.0).collect();
            listener(Choice { inputs, scalars: scalars.0, hidden_units, kind, lane, chance });
        }
    });
}
