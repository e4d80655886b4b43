//! The tree coders of Martins and Forchhammer, "Tree Coding of Bilevel Images" (1998).
//!
//! All five code one bitplane at a time, most significant first, and differ in how they find a bit's
//! context. Equation and table numbers in this folder are the paper's.

mod canvas;
mod context_tree;
mod estimate;
mod free_tree;
#[cfg(feature = "analysis")]
mod lessons;
mod options;
mod plane;
mod search;
mod tap;
mod template;
#[cfg(all(test, feature = "analysis"))]
mod tests;
mod window;

#[cfg(feature = "analysis")]
pub(crate) use lessons::{TreeTop, free_tree_top, search_template};

use super::bitplane::planes::{GRAY, in_gray_code};
use super::{Codec, Declaration, Model, Stripe};
use crate::Result;
use crate::entropy::Coder;
use canvas::Canvas;
use context_tree::ContextTree;
use estimate::Estimator;
use free_tree::FreeTree;
use plane::Plane;
use template::TemplateTable;

pub(super) const FPAC_B: Declaration =
    Declaration::classic(4, "fpac-b", &[Codec::of::<Fpac>(options::FPAC_B)]);
pub(super) const FPAC_F: Declaration =
    Declaration::classic(5, "fpac-f", &[Codec::of::<Fpac>(options::FPAC_F)]);
pub(super) const FREE_TEMPLATE: Declaration =
    Declaration::classic(6, "free-template", &[Codec::of::<FreeTemplate>(options::FREE_TEMPLATE)]);
pub(super) const HYBRID: Declaration =
    Declaration::classic(7, "hybrid", &[Codec::of::<Hybrid>(options::HYBRID)]);
pub(super) const FREE_TREE: Declaration =
    Declaration::classic(8, "free-tree", &[Codec::of::<FreeTree>(options::FREE_TREE)]);

/// A way to code one bitplane.
trait PlaneModel {
    fn code_plane<C: Coder>(coder: &mut C, plane: &mut Plane) -> Result<()>;
}

impl<M: PlaneModel> Model for M {
    fn code<C: Coder>(coder: &mut C, symbols: &mut [u8], stripe: &Stripe) -> Result<()> {
        let estimator = &Estimator::new(stripe.settings.number(options::DELTA.name));
        in_gray_code(stripe.settings.flag(GRAY.name), symbols, |symbols| {
            let canvas = &mut Canvas::new(symbols, stripe)?;
            for number in (0..stripe.planes()).rev() {
                coder.begin_plane(number);
                M::code_plane(coder, &mut Plane::new(canvas, number, estimator, stripe))?;
            }
            if C::DECODES {
                canvas.copy_to(symbols);
            }
            Ok(())
        })
    }
}

/// Section III: a context tree over the nearest pixels.
struct Fpac;

impl PlaneModel for Fpac {
    fn code_plane<C: Coder>(coder: &mut C, plane: &mut Plane) -> Result<()> {
        let tree = ContextTree::new(plane, Vec::new());
        plane.code(coder, tree)
    }
}

/// Section IV-A: one count for each value of a template that was found by search.
struct FreeTemplate;

impl PlaneModel for FreeTemplate {
    fn code_plane<C: Coder>(coder: &mut C, plane: &mut Plane) -> Result<()> {
        let taps = template::agree(coder, plane, TemplateTable::most_taps(plane))?;
        let table = TemplateTable::new(plane, taps);
        plane.code(coder, table)
    }
}

/// Section IV-C: a context tree whose first pixels were found by search.
struct Hybrid;

impl PlaneModel for Hybrid {
    fn code_plane<C: Coder>(coder: &mut C, plane: &mut Plane) -> Result<()> {
        let taps = template::agree(coder, plane, plane.setting(&options::DEPTH))?;
        let tree = ContextTree::new(plane, taps);
        plane.code(coder, tree)
    }
}
