//! Hooks for `tools/mix-lab`, which trains the networks. Not a stable interface.
#![allow(missing_docs, unsafe_code, static_mut_refs)]

use std::cell::RefCell;
use std::collections::HashMap;
use std::sync::Mutex;

use super::network::Design;
use super::simd::Block;

pub static mut KNOBS: [i32; 128] = [i32::MIN; 128];
pub static mut COUNTS: [u64; 8] = [0; 8];
#[inline(always)]
pub fn k(knob: usize, default: i32) -> i32 {
    let value = unsafe { KNOBS[knob] };
    if value == i32::MIN { default } else { value }
}
#[inline(always)]
pub fn count(what: usize) {
    unsafe { COUNTS[what] += 1 }
}

/// One question as a network saw it.
pub struct Lesson<'a> {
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

impl Lesson<'_> {
    /// The inputs, in 256ths.
    pub fn inputs(&self) -> impl Iterator<Item = i16> {
        self.blocks.iter().flat_map(|block| block.0)
    }
}

type Listener = Box<dyn FnMut(Lesson)>;

thread_local!(static LISTENER: RefCell<Option<Listener>> = const { RefCell::new(None) });
static WEIGHTS: Mutex<Option<HashMap<String, Vec<u8>>>> = Mutex::new(None);

/// Shows `listener` every question that this thread codes from now on.
pub fn listen(listener: Option<Listener>) {
    LISTENER.set(listener);
}

/// Uses these weights for a network in place of the built-in ones.
pub fn replace_weights(network: &str, weights: Vec<u8>) {
    WEIGHTS.lock().unwrap().get_or_insert_default().insert(network.to_owned(), weights);
}

pub(super) fn trained(design: &Design) -> Option<Vec<u8>> {
    WEIGHTS.lock().unwrap().as_ref()?.get(design.name).cloned()
}

pub(super) fn record(design: &'static Design, values: &[Block], answer: bool, chance: u32) {
    LISTENER.with_borrow_mut(|listener| {
        if let Some(listener) = listener {
            let (blocks, hidden_units) = (&values[..design.input_blocks], design.hidden_blocks * 16);
            let chance = chance as f32 / crate::entropy::CERTAIN as f32;
            listener(Lesson { network: design.name, hidden_units, answer, chance, blocks });
        }
    });
}
