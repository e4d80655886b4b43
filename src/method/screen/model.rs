//! All that is learnt while pixels are coded.

use bytemuck::Zeroable;

use super::canvas::{Canvas, Colour};
use super::channel::Channel;
use super::contexts::Features;
use super::least_squares::LeastSquares;
use super::matches::Matches;
use super::mixer::{Cell, Mixer};
use super::network::Network;
use super::pixel::{Column, Pixel};
use super::questions::Questions;
use super::quick::Quick;
use super::recall::Recall;
use super::runs::Runs;
use super::slots::{Found, Slot};
use super::tier::{Tier, Trained};
use crate::entropy::Coder;
use crate::image::{zeroed, zeroed_box};
use crate::method::Stripe;
use crate::simd::{LANES, Padded};
use crate::{Result, Rgba};

/// Columns that are this far apart share what is kept of them.
pub(super) const COLUMNS: usize = 1 << 13;
const LEAST_BUSY_BITS: u32 = 8;

#[derive(Clone)]
pub(super) struct Model {
    state: Box<State>,
    levels: Vec<u8>,
    places: Vec<u32>,
    slots: Vec<Slot>,
    cells: Vec<Cell>,
    truth: Vec<Colour>,
}

/// The model at work on a canvas.
pub(super) struct Scan<'a> {
    pub(super) canvas: Canvas<'a>,
    pub(super) state: &'a mut State,
    /// The last places at which each neighbourhood was seen.
    pub(super) places: &'a mut [u32],
    pub(super) slots: &'a mut [Slot],
    pub(super) cells: &'a mut [Cell],
    /// For an encoder: the colours to code, by column.
    pub(super) truth: &'a mut [Colour],
}

/// What has a fixed size, and starts as zeros. A small image touches little of it. The busiest parts come first, where
/// wasm has the shortest addresses for them.
#[derive(Clone, Copy, Zeroable)]
#[repr(C)]
pub(super) struct State {
    pub(super) tier: Tier,
    pub(super) channel: Channel,
    pub(super) pixel: Pixel,
    pub(super) features: Features,
    pub(super) matches: Matches,
    /// The slots in hand: of whole colours, of colours with this green, and of the channel.
    pub(super) found: [[Found; 2 * LANES]; 3],
    /// In an indexed image, each symbol's rank by brightness, and each rank's symbol.
    pub(super) ranks: [u8; 256],
    pub(super) symbols: [u8; 256],
    pub(super) least_squares: LeastSquares,
    pub(super) runs: Runs,
    pub(super) questions: Questions,
    pub(super) mixer: Mixer,
    pub(super) network: Network,
    pub(super) quick: Quick,
    pub(super) recall: Recall,
    /// The match offset last used in each column, so that a match carries on down a glyph.
    pub(super) offsets: [u32; COLUMNS + LANES],
    /// The same for the two kinds of mirror image.
    pub(super) axes: [[u32; 2]; COLUMNS],
    /// With one to spare at each side.
    pub(super) columns: [Column; COLUMNS + 2],
}

fn brightness(&[red, green, blue, alpha]: &Rgba) -> u32 {
    (u32::from(red) + 2 * u32::from(green) + u32::from(blue) + 1) * (u32::from(alpha) + 1)
}

impl Model {
    /// For a canvas of this many rows. The tables' size is coded, from a guess at the number of pixels that will fill them.
    pub(super) fn new<C: Coder>(
        coder: &mut C,
        stripe: &Stripe,
        (tier, weights): &Trained,
        rows: usize,
        busy_pixels: usize,
    ) -> Result<Self> {
        let wanted = (busy_pixels >> LEAST_BUSY_BITS | 1).ilog2().min(15);
        let busy_bits = (coder.uniform(wanted, 16) + LEAST_BUSY_BITS) as u8;
        let size = |most: u8| 1 << most.min(busy_bits + tier.room_bits);

        let mut state: Box<State> = zeroed_box()?;
        state.tier = *tier;
        state.matches.start(stripe.width);
        state.quick.start(size(tier.row_bits));
        state.recall.start(size(tier.recall_bits));
        state.network.start(tier, weights);
        for (symbol, colour) in stripe.colours.iter().enumerate() {
            let is_darker = |&(other, darker): &(usize, &Rgba)| {
                (brightness(darker), other) < (brightness(colour), symbol)
            };
            let rank = stripe.colours.iter().enumerate().filter(is_darker).count();
            (state.ranks[symbol % 256], state.symbols[rank % 256]) = (rank as u8, symbol as u8);
        }
        Ok(Self {
            state,
            levels: zeroed(rows * stripe.width + 2 * LANES)?,
            places: zeroed(size(tier.place_bits))?,
            slots: zeroed(size(tier.slot_bits))?,
            cells: zeroed(size(tier.cell_bits))?,
            truth: if C::DECODES { Vec::new() } else { zeroed(COLUMNS)? },
        })
    }

    pub(super) fn scan<'a>(&'a mut self, colours: &'a mut [Rgba], stride: usize, is_blank: bool) -> Scan<'a> {
        let Self { state, levels, places, slots, cells, truth } = self;
        let canvas = Canvas { colours, levels: Padded::new(levels), stride, place: 0, is_blank };
        Scan { canvas, state, places, slots, cells, truth }
    }
}
