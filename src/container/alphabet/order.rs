//! Codes the order of a known set.

use super::mixture::Mixture;
use crate::entropy::Coder;

/// Returns `items` in the order that `wanted` lists them. The decoder does not look at `wanted`.
pub(super) fn code(coder: &mut impl Coder, mut items: Vec<u8>, wanted: &[u8]) -> Vec<u8> {
    if coder.uniform((items == wanted).into(), 2) == 1 {
        return items;
    }
    let (mut ordered, mut mixture, mut last) = (Vec::new(), Mixture::new(), 0);
    while !items.is_empty() {
        let position = items.iter().position(|item| Some(item) == wanted.get(ordered.len())).unwrap_or(0);
        last = mixture.code(
            coder,
            position,
            0..items.len(),
            [0, 0, 0, 0, -1, -1, 1, -2].map(|step| last as i32 + step),
            &[false; 256],
        );
        ordered.push(items.remove(last));
    }
    ordered
}
