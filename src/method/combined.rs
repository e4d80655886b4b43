//! Bitplane coding for the top planes, and PPM for the low four bits.

use super::bitplane::{self, planes::GRAY};
use super::pacer::in_pass;
use super::{Codec, Declaration, MethodOption, Model, Stripe, ppm};
use crate::Result;
use crate::entropy::Coder;
use crate::method::PALETTE_ORDER;

const PPM_PLANES: u32 = 4;

const PPM_TEMPLATE: MethodOption = MethodOption { name: "ppm-template", ..ppm::TEMPLATE };
const PPM_RESCALE: MethodOption = MethodOption {
    name: "ppm-rescale",
    help: "Halve a PPM context's counts when their sum reaches this, or rescale if that is lower",
    ..ppm::RESCALE
};

pub(super) const METHOD: Declaration = Declaration::classic(
    3,
    "combined",
    &[Codec::of::<Combined>(&[
        PALETTE_ORDER,
        GRAY,
        bitplane::TEMPLATE,
        bitplane::RESCALE,
        ppm::ORDER,
        ppm::ESCAPE,
        ppm::EXCLUSION,
        ppm::COUNTING,
        PPM_RESCALE,
        PPM_TEMPLATE,
        ppm::MEMORY,
    ])],
);

struct Combined;

impl Model for Combined {
    fn code<C: Coder>(coder: &mut C, symbols: &mut [u8], stripe: &Stripe) -> Result<()> {
        let (settings, top_planes) = (stripe.settings, PPM_PLANES..stripe.planes());
        // For progress, PPM takes about as long as two planes.
        let (first_share, whole) = (top_planes.len(), top_planes.len() + 2);
        if !top_planes.is_empty() {
            in_pass(stripe, 0..first_share, whole, |pass| {
                bitplane::code_planes(coder, symbols, pass, top_planes)
            })?;
        }
        let alphabet_size = stripe.alphabet_size().min(1 << PPM_PLANES);
        let template = settings.template(PPM_TEMPLATE.name);
        let rescale = settings.number(PPM_RESCALE.name).min(settings.number(bitplane::RESCALE.name));
        coder.begin_plane(0);
        in_pass(stripe, first_share..whole, whole, |pass| {
            ppm::code_low_bits(coder, symbols, pass, alphabet_size, template, rescale)
        })
    }
}
