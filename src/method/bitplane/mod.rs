//! Bitplane coding: each plane is a bilevel image, and a template of neighbours picks each bit's counts.

mod counts;
pub(crate) mod planes;
pub(crate) mod template;
mod window;

use std::cell::Cell;
use std::ops::Range;

use counts::{Counts, Table};
use planes::{GRAY, in_gray_code};
use window::{Row, Window};

use super::pacer::{Pacer, in_pass};
use super::{Codec, Declaration, MethodOption, Model, Offset, Stripe};
use crate::Result;
use crate::entropy::Coder;
use crate::method::PALETTE_ORDER;

pub(super) const TEMPLATE: MethodOption =
    MethodOption::template("template", "The neighbours that form a bit's context", 24, template::presets);
pub(super) const RESCALE: MethodOption =
    MethodOption::number("rescale", "Halve a context's counts when their sum passes this", [2, 65535], 65535);

pub(super) const METHOD: Declaration =
    Declaration::classic(1, "bitplane", &[Codec::of::<Bitplane>(&[PALETTE_ORDER, GRAY, TEMPLATE, RESCALE])]);

struct Bitplane;

impl Model for Bitplane {
    fn code<C: Coder>(coder: &mut C, symbols: &mut [u8], stripe: &Stripe) -> Result<()> {
        code_planes(coder, symbols, stripe, 0..stripe.planes())
    }
}

/// Codes these planes of the symbols, most significant first.
pub(super) fn code_planes<C: Coder>(
    coder: &mut C,
    symbols: &mut [u8],
    stripe: &Stripe,
    planes: Range<u32>,
) -> Result<()> {
    let template = &stripe.settings.template(TEMPLATE.name);
    let limit = stripe.settings.number(RESCALE.name);
    in_gray_code(stripe.settings.flag(GRAY.name), symbols, |symbols| {
        for (done, plane) in planes.clone().rev().enumerate() {
            in_pass(stripe, done..done + 1, planes.len(), |pass| {
                Plane { plane, template, limit }.code(coder, symbols, pass)
            })?;
        }
        Ok(())
    })
}

struct Plane<'a> {
    plane: u32,
    template: &'a [Offset],
    limit: u32,
}

impl Plane<'_> {
    fn code<C: Coder>(&self, coder: &mut C, symbols: &mut [u8], stripe: &Stripe) -> Result<()> {
        let pixels = Cell::from_mut(symbols).as_slice_of_cells();
        let mut table = Table::new(self.template.len(), pixels.len());
        let mut window = Window::new(self.template, self.plane);
        let mut pacer = Pacer::new(stripe);
        coder.begin_plane(self.plane);
        for (y, row) in pixels.chunks(stripe.width).enumerate() {
            let row_start = y * stripe.width;
            let mut context = window.start_row(pixels, stripe.width, y);
            let mut x = 0;
            while x < row.len() {
                pacer.reach(row_start + x)?;
                let counts = table.counts(context);
                let mut bit = self.code_bit(coder, &row[x], row_start + x, *counts);
                *counts = counts.after(bit, self.limit);
                if window.flat_bit(context) == Some(bit) {
                    let code_run =
                        if bit { Self::code_flat_run::<C, true> } else { Self::code_flat_run::<C, false> };
                    (x, bit) = code_run(self, coder, &window, row, row_start, x, counts);
                }
                x += 1;
                context = window.step(context, bit, x);
            }
            // The planes are independent, so a trace needs no more of this one.
            if coder.trace_is_complete() {
                break;
            }
        }
        Ok(())
    }

    /// In a flat area the context repeats, so it need not be formed or looked up again. Codes the pixels
    /// after `x` for as long as that holds, and returns the last one's column and bit.
    #[inline(never)]
    fn code_flat_run<C: Coder, const FLAT: bool>(
        &self,
        coder: &mut C,
        window: &Window,
        row: Row,
        row_start: usize,
        mut x: usize,
        stored: &mut Counts,
    ) -> (usize, bool) {
        let mut counts = *stored;
        let before_halving = self.limit.saturating_sub(counts.total()) as usize;
        let last = (x + window.flat_length(FLAT, x).min(before_halving)).min(row.len() - 1);
        for pixel in &row[x + 1..=last] {
            x += 1;
            // Branching on the bit lets the next division start before this bit is known.
            if self.code_bit(coder, pixel, row_start + x, counts) != FLAT {
                *stored = counts.plus(!FLAT);
                return (x, !FLAT);
            }
            counts = counts.plus(FLAT);
        }
        *stored = counts;
        (x, FLAT)
    }

    #[inline(always)]
    fn code_bit<C: Coder>(&self, coder: &mut C, pixel: &Cell<u8>, position: usize, counts: Counts) -> bool {
        coder.begin_pixel(position);
        let chance_of_one = counts.chance_of_one();
        let bit = coder.bit(pixel.get() >> self.plane & 1 == 1, chance_of_one);
        #[cfg(feature = "analysis")]
        coder.explain(|| {
            let of_one = f64::from(chance_of_one) / f64::from(crate::entropy::CERTAIN);
            crate::entropy::Step::Counted {
                plane: self.plane,
                offsets: self.template.to_vec(),
                zeros: counts.zeros.into(),
                ones: counts.ones.into(),
                bit,
                probability: if bit { of_one } else { 1.0 - of_one },
            }
        });
        if C::DECODES && bit {
            pixel.set(pixel.get() | 1 << self.plane);
        }
        bit
    }
}
