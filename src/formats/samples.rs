//! Rows of samples, packed with the most significant bit first.

use crate::Rgba;

/// The sample at `position` in a row of samples of 1 to 16 bits.
#[inline]
pub(super) fn sample_at(row: &[u8], depth: usize, position: usize) -> u32 {
    if depth == 8 {
        return u32::from(row[position]);
    }
    // Eight samples fill `depth` bytes. Counting bits from there cannot overflow a 32-bit `usize`.
    let (group, end) = (&row[position / 8 * depth..], (position % 8 + 1) * depth);
    let bytes = &group[(end - depth) / 8..end.div_ceil(8)];
    let window = bytes.iter().fold(0, |window, &byte| window << 8 | u32::from(byte));
    window >> (end.next_multiple_of(8) - end) & ((1 << depth) - 1)
}

/// Fills `indices` from a row of samples of 1 to 8 bits.
pub(super) fn unpack(row: &[u8], depth: usize, indices: &mut [u8]) {
    if depth == 8 {
        return indices.copy_from_slice(&row[..indices.len()]);
    }
    if !depth.is_power_of_two() {
        return indices.iter_mut().enumerate().for_each(|(x, index)| *index = sample_at(row, depth, x) as u8);
    }
    for (group, &byte) in indices.chunks_mut(8 / depth).zip(row) {
        let mut rest = byte;
        for index in group {
            *index = rest >> (8 - depth);
            rest <<= depth;
        }
    }
}

/// Appends a row, filled up to a whole byte with zeros.
pub(super) fn pack(indices: &[u8], depth: usize, packed: &mut Vec<u8>) {
    if depth == 8 {
        return packed.extend_from_slice(indices);
    }
    packed.extend(indices.chunks(8 / depth).map(|group| {
        group.iter().fold(0, |byte, &index| byte << depth | index) << (8 - depth * group.len())
    }));
}

/// The fewest bits, of those that a format offers, that can name every palette entry.
pub(super) fn smallest_depth(palette: &[Rgba], offered: &[usize]) -> usize {
    offered.iter().copied().find(|depth| palette.len() <= 1 << depth).unwrap_or(8)
}

/// Black to white, so that a grey sample from 0 to `max` is its own index.
pub(super) fn grey_ramp(max: u32) -> Vec<Rgba> {
    (0..=max).map(|level| ((level * 255 + max / 2) / max) as u8).map(|grey| [grey, grey, grey, 255]).collect()
}

pub(super) fn opaque_palette(rgb: &[u8]) -> Vec<Rgba> {
    rgb.as_chunks().0.iter().map(|&[red, green, blue]| [red, green, blue, 255]).collect()
}

pub(super) fn rgb_bytes(palette: &[Rgba]) -> Vec<u8> {
    palette.iter().flat_map(|&[red, green, blue, _]| [red, green, blue]).collect()
}

pub(super) fn is_grey([red, green, blue, _]: Rgba) -> bool {
    red == green && green == blue
}

/// A number of up to four bytes.
pub(super) fn little_endian(bytes: &[u8]) -> u32 {
    bytes.iter().rev().fold(0, |number, &byte| number << 8 | u32::from(byte))
}

/// Undoes premultiplied alpha. That loses nothing: multiplying by alpha again gives the stored samples back.
pub(super) fn straighten([red, green, blue, alpha]: Rgba) -> Rgba {
    let divisor = if alpha == 0 { 255 } else { u32::from(alpha) };
    let [red, green, blue] =
        [red, green, blue].map(|sample| ((u32::from(sample) * 255 + divisor / 2) / divisor).min(255) as u8);
    [red, green, blue, alpha]
}
