//! The model for images of three or more colours.
//!
//! A pixel in a flat or exactly repeated area is settled by one cheap question (`shortcut`). Any
//! other is looked up in every context (`pixel`) and found by a series of questions (`question`).

mod candidates;
mod clues;
mod contexts;
#[cfg(feature = "analysis")]
mod explain;
mod masses;
mod mirror;
mod pixel;
mod question;
mod sightings;
mod tier;

use super::answers::AnswerTable;
use super::blend::Blend;
use super::matches::{Matches, SHARP_COSTS};
use super::network::Network;
use super::scan::{Job, Scene};
use super::shortcut::Shortcut;
use super::survey::Kind;
use super::tree::Tree;
use crate::Result;
use crate::entropy::Estimate;
use crate::entropy::{CERTAIN, Coder};
use crate::simd::{LANES, Simd, Task};
use masses::Masses;
use mirror::Mirror;
use pixel::Pixel;
use sightings::SightingTable;
use tier::{LEARNING, Tier};

const MAX_RECALL_BITS: u32 = 15;

pub(super) struct Colour<'a, C> {
    pub(super) job: Job<'a, C>,
    pub(super) effort: usize,
    pub(super) kind: Kind,
}

/// All that is learned while a stripe is coded. Colours are known by their rank in the tree.
struct Model {
    tier: &'static Tier,
    colours: usize,
    tree: Tree,
    blend: Blend,
    masses: Masses,
    mirror: Mirror,
    sightings: SightingTable,
    answers: AnswerTable,
    /// How many of the lower ranks have not occurred yet.
    unseen_below: [u16; 257],
    /// How often a candidate was right, by its strength.
    hit_rates: Vec<Estimate>,
    /// First guesses at a question's answer, which settle the easy ones without the network.
    glances: Vec<Estimate>,
    glance_doubt: u32,
    /// For branches, and for candidates. They start alike and learn apart.
    networks: [Network; 2],
}

impl Model {
    fn new(tier: &'static Tier, tree: Tree, stride: usize, busy_bits: u32) -> Self {
        let colours = tree.symbols.len();
        let mut unseen_below = [0; 257];
        for (rank, unseen) in unseen_below.iter_mut().enumerate() {
            *unseen = rank as u16;
        }
        let network = || Network::new(&tier.design, LEARNING, question::situations(colours));
        Self {
            tier,
            colours,
            blend: Blend::new(tier.blend_blocks, stride),
            masses: Masses::new(if tier.blend_blocks > 0 { &tree.shades[..colours] } else { &[] }),
            mirror: Mirror::new(stride),
            sightings: SightingTable::new(
                tier.table_bits[0].min(busy_bits + 3 + (tier.pixel_contexts.len() / LANES) as u32),
            ),
            answers: AnswerTable::new(tier.table_bits[1].min(busy_bits + 5)),
            unseen_below,
            hit_rates: vec![Estimate::default(); candidates::HIT_RATES],
            glances: vec![Estimate::default(); question::GLANCES],
            glance_doubt: CERTAIN / tier.glance_odds,
            networks: [network(), network()],
            tree,
        }
    }
}

impl<C: Coder> Task for Colour<'_, C> {
    type Output = Result<()>;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> Result<()> {
        let Self { mut job, effort, kind } = self;
        let is_textured = kind == Kind::Textured;
        let tier = if is_textured { &tier::TEXTURED } else { &tier::DRAWN[effort] };
        let (busy_bits, canvas, tree) =
            (job.code_busy_bits(), job.canvas()?, Tree::new(job.stripe.colours, 1));
        let matches = Matches::new(canvas.stride, tier.search, &SHARP_COSTS, busy_bits);
        let scene = Scene { matches, symbols: tree.symbols.clone(), canvas };
        let recall_bits = (!is_textured).then_some((busy_bits + 2).min(MAX_RECALL_BITS));
        let shortcut = Shortcut::new(tree.symbols.len(), tier.shortcut_odds, recall_bits);
        let mut model = (Pixel::new(simd), Model::new(tier, tree, scene.canvas.stride, busy_bits));
        job.scan(simd, scene, shortcut, &mut model)
    }
}
