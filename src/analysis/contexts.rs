//! One pixel, as a model saw it.

use serde::Serialize;

use crate::entropy::{Meter, Step};
use crate::method::Offset;
use crate::pipeline::Plan;
use crate::{Error, ErrorKind, IndexedImage, Options, Progress, Result, Rgba};

#[derive(Serialize)]
pub(crate) struct Trace {
    pub(crate) symbol: u8,
    /// Each symbol's colour.
    pub(crate) colours: Vec<Rgba>,
    pub(crate) steps: Vec<Step>,
    /// What the pixel cost.
    pub(crate) bits: f64,
}

/// A pixel's stripe, and its position there.
fn locate(plan: &Plan, x: u32, y: u32) -> Result<(usize, usize)> {
    let header = &plan.header;
    if x >= header.width || y >= header.height {
        let message = format!("there is no pixel {x},{y} in a {}×{} image", header.width, header.height);
        return Err(Error::new(ErrorKind::InvalidOption, message));
    }
    let stripe = header.layout.bands.partition_point(|band| band.rows.end <= y);
    Ok((stripe, (y - header.layout.bands[stripe].rows.start) as usize * header.width as usize + x as usize))
}

/// Runs the model as far as one pixel, and records its reasoning there.
pub(crate) fn trace(
    image: &IndexedImage,
    options: &Options,
    (x, y): (u32, u32),
    progress: Progress,
) -> Result<Trace> {
    let plan = Plan::for_image(image, options)?;
    let (stripe, position) = locate(&plan, x, y)?;
    let meter = plan.meter_stripe(stripe, Meter::tracing(position), progress)?;
    let symbol = plan.symbols[plan.header.stripe_range(stripe)][position];
    Ok(Trace { symbol, colours: plan.header.alphabet.colours(), steps: meter.steps, bits: meter.traced_bits })
}

/// How a pixel relates to the chosen one.
#[derive(Clone, Copy)]
pub(crate) enum Occurrence {
    OtherContext = 0,
    EarlierSameValue = 1,
    EarlierOtherValue = 2,
    Later = 3,
}

/// Marks each pixel whose neighbours at `offsets` equal those of the chosen pixel: as whole symbols, or on
/// one plane. Only the chosen pixel's stripe is searched, since its model sees no other.
pub(crate) fn occurrences(
    image: &IndexedImage,
    options: &Options,
    (x, y): (u32, u32),
    offsets: &[Offset],
    plane: Option<u32>,
) -> Result<Vec<u8>> {
    let plan = Plan::for_image(image, options)?;
    let (stripe, chosen) = locate(&plan, x, y)?;
    let range = plan.header.stripe_range(stripe);
    let code_of = plan.code_of();
    let value_of =
        |&symbol| plane.map_or(symbol, |plane| code_of(symbol).checked_shr(plane).unwrap_or(0) & 1);
    let values: Vec<u8> = plan.symbols[range.clone()].iter().map(value_of).collect();

    let width = image.width as usize;
    let neighbour = |x: usize, y: usize, (right, down): Offset| {
        let x = x.checked_add_signed(right.into()).filter(|&x| x < width)?;
        values.get(y.checked_add_signed(down.into())? * width + x).copied()
    };
    let seen = |x, y, offset| neighbour(x, y, offset).unwrap_or(0);
    let context: Vec<u8> = offsets.iter().map(|&at| seen(chosen % width, chosen / width, at)).collect();

    let mut marks = vec![Occurrence::OtherContext as u8; plan.symbols.len()];
    for (y, row) in marks[range].chunks_mut(width).enumerate() {
        for (x, mark) in row.iter_mut().enumerate() {
            let position = y * width + x;
            if position != chosen && offsets.iter().zip(&context).all(|(&at, &value)| seen(x, y, at) == value)
            {
                *mark = match (position < chosen, values[position] == values[chosen]) {
                    (true, true) => Occurrence::EarlierSameValue,
                    (true, false) => Occurrence::EarlierOtherValue,
                    (false, _) => Occurrence::Later,
                } as u8;
            }
        }
    }
    Ok(marks)
}
