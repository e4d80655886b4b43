//! The model for images of three or more colours.
//!
//! A pixel in a flat or exactly repeated area is settled by one cheap question (`shortcut`). Any
//! other is looked up in every context (`pixel`) and found by a series of questions (`question`).

mod candidates;
mod cdf;
mod contexts;
#[cfg(feature = "analysis")]
mod explain;
mod features;
mod mirror;
mod pixel;
mod question;
mod symbol_counts;
mod tier;

use super::bit_counts::BitCounts;
use super::lms::Lms;
use super::matches::{Matches, SHARP_COSTS};
use super::network::Network;
use super::plan::{Plan, code_busy_bits};
use super::scan::{Job, Scene};
use super::shortcut::Shortcut;
use super::tree::Tree;
use crate::Result;
use crate::entropy::Estimate;
use crate::entropy::{CERTAIN, Coder};
use crate::simd::{LANES, Simd, Task};
use cdf::Cdf;
use mirror::Mirror;
use pixel::Pixel;
use symbol_counts::SymbolTable;
use tier::{LEARNING, Tier};

/// Up to its cap, a table has 2^n entries for each busy pixel. Symbol counts get twice as many for a second
/// group of contexts.
const SYMBOL_SPARE_BITS: u32 = 3;
const BIT_SPARE_BITS: u32 = 5;
const RECALL_SPARE_BITS: u32 = 2;
const MAX_RECALL_BITS: u32 = 15;

pub(super) struct Colour<'a, C> {
    pub(super) job: Job<'a, C>,
    pub(super) plan: Plan,
}

/// All that is learned while a stripe is coded. Colours are known by their rank in the tree.
#[derive(Clone)]
struct Model {
    tier: &'static Tier,
    colours: usize,
    /// A bit for each pixel context: those that see only neighbours, and those that see a hint.
    contexts_by_hint: [u32; 2],
    tree: Tree,
    lms: Box<Lms>,
    cdf: Cdf,
    mirror: Mirror,
    symbol_counts: SymbolTable,
    bit_counts: BitCounts,
    /// How many of the lower ranks have not occurred yet.
    unseen_below: [u16; 257],
    /// How often a candidate was right, by its strength.
    hit_rates: Vec<Estimate>,
    /// The gate: one adaptive probability for each question, which settles the easy ones without the network.
    gates: Vec<Estimate>,
    /// The gate settles a question if it gives the less likely answer a lower chance than this.
    gate_doubt: u32,
    /// For branches, and for candidates. They start alike and learn apart.
    networks: [Box<Network>; 2],
}

#[inline(never)]
fn estimates(count: usize) -> Vec<Estimate> {
    vec![Estimate::default(); count]
}

impl Model {
    fn new(tier: &'static Tier, tree: Tree, stride: usize, busy_bits: u32) -> Self {
        let colours = tree.symbols.len();
        let mut unseen_below = [0; 257];
        for (rank, unseen) in unseen_below.iter_mut().enumerate() {
            *unseen = rank as u16;
        }
        let mut contexts_by_hint = [0; 2];
        for (number, context) in tier.pixel_contexts.iter().enumerate() {
            contexts_by_hint[usize::from(context.mask[features::HINTS] != 0)] |= 1 << number;
        }
        let extra_groups = (tier.pixel_contexts.len() / LANES) as u32;
        let network = || Network::new(&tier.design, LEARNING, question::weight_sets(colours));
        Self {
            tier,
            colours,
            contexts_by_hint,
            lms: Lms::new(tier.lms_blocks, stride),
            cdf: Cdf::new(if tier.lms_blocks > 0 { &tree.shades[..colours] } else { &[] }),
            mirror: Mirror::new(stride),
            symbol_counts: SymbolTable::new(
                tier.symbol_table_bits.min(busy_bits + SYMBOL_SPARE_BITS + extra_groups),
            ),
            bit_counts: BitCounts::new(tier.bit_table_bits.min(busy_bits + BIT_SPARE_BITS)),
            unseen_below,
            hit_rates: estimates(candidates::HIT_RATES),
            gates: estimates(question::GATE_CONTEXTS),
            gate_doubt: CERTAIN / tier.gate_odds,
            networks: [network(), network()],
            tree,
        }
    }
}

impl<C: Coder> Task for Colour<'_, C> {
    type Output = Result<()>;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> Result<()> {
        let Self { job, plan: Plan { is_textured, effort } } = self;
        let tier = if is_textured { &tier::TEXTURED } else { &tier::DRAWN[effort] };
        let (busy_bits, canvas, tree) = (
            code_busy_bits(job.coder, job.symbols, job.width()),
            job.canvas()?,
            Tree::new(job.stripe.colours, 1),
        );
        let matches = Matches::new(canvas.stride, tier.search, &SHARP_COSTS, busy_bits);
        let scene = Scene { matches, symbols: tree.symbols.clone(), canvas };
        let recall_bits = (!is_textured).then_some((busy_bits + RECALL_SPARE_BITS).min(MAX_RECALL_BITS));
        let shortcut = Shortcut::new(tree.symbols.len(), tier.shortcut_odds, recall_bits);
        let mut model = (Pixel::new(simd), Model::new(tier, tree, scene.canvas.stride, busy_bits));
        job.scan(simd, scene, shortcut, &mut model)
    }
}
