//! The model for images of three or more colours.
//!
//! A pixel in a flat or exactly repeated area is settled by one cheap question (`shortcut`). Any
//! other is looked up in every context (`pixel`) and found by a series of questions (`question`).

mod blend;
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
use super::estimate::Estimate;
use super::k;
use super::matches::{Matches, mismatch_costs};
use super::network::Network;
use super::scan::{Job, Scene};
use super::simd::{Simd, Task};
use super::tree::Tree;
use crate::Result;
use crate::entropy::{CERTAIN, Coder};
use blend::Blend;
use masses::Masses;
use mirror::Mirror;
use pixel::Pixel;
use sightings::SightingTable;
use tier::Tier;

pub(super) struct Colour<'a, C> {
    pub(super) job: Job<'a, C>,
    pub(super) effort: usize,
    pub(super) is_textured: bool,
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
    /// For candidates, and for branches.
    networks: [Network; 2],
}

impl Model {
    fn new(tier: &'static Tier, tree: Tree, stride: usize, busy_bits: u32) -> Self {
        let colours = tree.symbols.len();
        let mut unseen_below = [0; 257];
        for (rank, unseen) in unseen_below.iter_mut().enumerate() {
            *unseen = rank as u16;
        }
        Self {
            tier,
            colours,
            blend: Blend::new(k(28, tier.blend_blocks as i32) as usize, stride),
            masses: Masses::new(&tree.shades[..colours]),
            sightings: SightingTable::new(
                (k(30, tier.table_bits[0] as i32) as u32)
                    .min(busy_bits + k(33, 3) as u32 + tier.pixel_contexts.len() as u32 / 16),
            ),
            answers: AnswerTable::new((k(31, tier.table_bits[1] as i32) as u32).min(busy_bits + 5)),
            mirror: Mirror::new(stride),
            unseen_below,
            hit_rates: vec![Estimate::default(); pixel::HIT_RATES],
            glances: vec![Estimate::default(); question::GLANCES],
            glance_doubt: CERTAIN / k(6, tier.glance_odds as i32) as u32,
            networks: [0, 1].map(|kind| {
                Network::new(&tier.designs[kind], tier.learning(), question::situations(colours))
            }),
            tree,
        }
    }
}

impl<C: Coder> Task for Colour<'_, C> {
    type Output = Result<()>;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> Result<()> {
        let Self { mut job, effort, is_textured } = self;
        let tier = if is_textured { &tier::TEXTURED[effort.max(1) - 1] } else { &tier::DRAWN[effort] };
        let (busy_bits, canvas, tree) = (job.code_busy_bits(), job.canvas()?, Tree::new(job.stripe.colours));
        let matches =
            Matches::new(canvas.stride, tier.search, mismatch_costs(k(60, 90), k(61, 1)), busy_bits);
        let scene = Scene { matches, symbols: tree.symbols.clone(), canvas };
        let mut model = (Pixel::new(simd), Model::new(tier, tree, scene.canvas.stride, busy_bits));
        job.scan(simd, scene, &mut model, k(5, tier.shortcut_odds as i32) as u32)
    }
}
