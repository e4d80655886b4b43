//! Splits symbols into bitplanes, in binary or Gray code.

use crate::Result;
use crate::method::MethodOption;
use crate::transform::gray::{from_gray, to_gray};

pub(crate) const GRAY: MethodOption = MethodOption::flag(
    "gray",
    "Split into planes in Gray code, where neighbouring numbers differ in one bit",
    false,
);

/// Runs `code` on the symbols' Gray codes if `gray` is set, and on the symbols themselves if not.
pub(crate) fn in_gray_code(
    gray: bool,
    symbols: &mut [u8],
    code: impl FnOnce(&mut [u8]) -> Result<()>,
) -> Result<()> {
    if gray {
        symbols.iter_mut().for_each(|symbol| *symbol = to_gray(*symbol));
    }
    code(symbols)?;
    if gray {
        symbols.iter_mut().for_each(|symbol| *symbol = from_gray(*symbol));
    }
    Ok(())
}
