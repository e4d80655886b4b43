//! Rows of samples, packed with the most significant bit first.

use crate::Rgba;

/// The sample at `position` in a row of 1, 2, 4, 8 or (big-endian) 16-bit samples.
#[inline]
pub(super) fn sample_at(row: &[u8], depth: usize, position: usize) -> u32 {
    match depth {
        8 => u32::from(row[position]),
        16 => u32::from(u16::from_be_bytes([row[2 * position], row[2 * position + 1]])),
        _ => u32::from(row[position * depth / 8] >> (8 - depth - position * depth % 8)) & ((1 << depth) - 1),
    }
}

/// Fills `indices` from a row of 1, 2, 4 or 8-bit samples.
pub(super) fn unpack(row: &[u8], depth: usize, indices: &mut [u8]) {
    if depth == 8 {
        return indices.copy_from_slice(&row[..indices.len()]);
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

/// Whether the palette is just what a bilevel or grey file implies.
pub(super) fn is_ramp(palette: &[Rgba]) -> bool {
    palette.len() > 1 && palette == grey_ramp(palette.len() as u32 - 1)
}
