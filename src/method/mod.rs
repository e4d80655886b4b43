//! The compression methods. Each declares its number, name and options beside its model.

/// Writes a loop out. The small decoders are compiled for size, which leaves even the shortest loops as they are.
macro_rules! unroll {
    ($index:ident in [$($value:expr),*] $body:block) => {$({
        let $index: usize = $value;
        $body
    })*};
}

pub(crate) mod baseline;
pub(crate) mod bitplane;
pub(crate) mod codec;
mod combined;
mod declaration;
mod frames;
pub(crate) mod mix;
mod pacer;
mod palette_order;
mod ppm;
mod ppmc;
pub(crate) mod screen;
pub(crate) mod settings;
#[cfg(all(test, feature = "analysis"))]
mod trace_tests;
pub(crate) mod tree;

pub use codec::Content;
pub(crate) use codec::{Codec, Model, Stripe};
use declaration::{Declaration, methods};
pub(crate) use frames::{FrameCodec, FrameModel};
use palette_order::PALETTE_ORDER;
pub use settings::{MethodOption, OptionKind};
pub(crate) use settings::{Offset, Settings};

methods! {
    /// Context mixing: the smallest files for up to 256 colours.
    #[default]
    Mix = mix::METHOD.left_out_if(cfg!(decoder = "screen")),
    /// One bitplane at a time, with a fixed template.
    Bitplane = bitplane::METHOD,
    /// Prediction by partial matching on the neighbouring pixels.
    Ppm = ppm::METHOD,
    /// `bitplane` for the top planes and `ppm` for the low four bits.
    Combined = combined::METHOD,
    /// Tree coding with a balanced context tree.
    FpacB = tree::FPAC_B,
    /// Tree coding with the fast context tree.
    FpacF = tree::FPAC_F,
    /// A template found by search.
    FreeTemplate = tree::FREE_TEMPLATE,
    /// Tree coding led by a few searched pixels.
    Hybrid = tree::HYBRID,
    /// A context tree found by search and sent in the file.
    FreeTree = tree::FREE_TREE,
    /// Huffman coding.
    Huffman = baseline::huffman::METHOD,
    /// Golomb codes of the differences between neighbours.
    Golomb = baseline::golomb::METHOD,
    /// Lempel–Ziv–Welch.
    Lzw = baseline::lzw::METHOD,
    /// Run-length coding.
    Rle = baseline::rle::METHOD,
    /// Order-0 arithmetic coding.
    Arithmetic = baseline::arithmetic::METHOD,
    /// PPMC on the plain bytes of any file.
    Ppmc = ppmc::METHOD,
    /// Screenshots, plots and any other image, with any number of colours.
    Screen = screen::METHOD.left_out_if(cfg!(decoder = "mix")),
}
