//! The other places where a pixel's context occurs.

use crate::method::Offset;
use crate::pipeline::Plan;
use crate::{Content, Image, Options, Result};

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
    image: &Image,
    options: &Options,
    (x, y): (u32, u32),
    offsets: &[Offset],
    plane: Option<u32>,
) -> Result<Vec<u8>> {
    let plan = Plan::for_any(image, options)?;
    let (stripe, chosen) = plan.locate(x, y)?;
    let symbols = &plan.symbols[plan.header.stripe_range(stripe)];
    let code_of = plan.code_of();
    let value_of =
        |&symbol| plane.map_or(symbol, |plane| code_of(symbol).checked_shr(plane).unwrap_or(0) & 1);
    let values: Vec<u32> = match plan.header.content {
        Content::Rgba => symbols.as_chunks().0.iter().copied().map(u32::from_le_bytes).collect(),
        _ => symbols.iter().map(value_of).map(u32::from).collect(),
    };

    let width = image.width() as usize;
    let neighbour = |x: usize, y: usize, (right, down): Offset| {
        let x = x.checked_add_signed(right.into()).filter(|&x| x < width)?;
        values.get(y.checked_add_signed(down.into())? * width + x).copied()
    };
    let seen = |x, y, offset| neighbour(x, y, offset).unwrap_or(0);
    let context: Vec<u32> = offsets.iter().map(|&at| seen(chosen % width, chosen / width, at)).collect();

    let mut marks = vec![Occurrence::OtherContext as u8; width * image.height() as usize];
    let first = plan.header.layout.bands[stripe].rows.start as usize * width;
    for (y, row) in marks[first..][..values.len()].chunks_mut(width).enumerate() {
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
