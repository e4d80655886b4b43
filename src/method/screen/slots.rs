//! PPM's memory: the last three symbols that each context has seen, and how often. A symbol is a colour or a channel's value.

use std::hint::select_unpredictable as select;

use bytemuck::Zeroable;

use super::contexts::{Context, Features, feature, hash};

pub(super) const DEPTH: usize = 3;
/// A count is halved past this, so that a slot's counts add up to a byte.
const MAX_COUNT: u32 = 60;
const CHECK: u32 = 0xff00_0000;

#[derive(Clone, Copy, Zeroable)]
#[repr(C, align(16))]
pub(super) struct Slot {
    /// The most recent first.
    pub(super) symbols: [u32; DEPTH],
    /// A byte for each symbol, then a check of the context.
    counts: u32,
}

impl Slot {
    #[inline(always)]
    pub(super) fn count(&self, entry: usize) -> u8 {
        (self.counts >> (8 * entry)) as u8
    }

    #[inline(always)]
    pub(super) fn forget(&mut self, entry: usize) {
        self.counts &= !(255 << (8 * entry));
    }

    /// 0 if it is empty, up to 3 if it has seen one symbol again and again.
    #[inline(always)]
    pub(super) fn certainty(&self) -> u32 {
        let (first, second) = (self.count(0), self.count(1));
        u32::from(first > 0) + u32::from(first > 2 * second) + u32::from(first > 2 && second == 0)
    }
}

/// A copy of a context's slot.
#[derive(Clone, Copy, Zeroable)]
pub(super) struct Found {
    pub(super) slot: Slot,
    place: u32,
    /// What the table's symbols are relative to. The copy's are not.
    base: u32,
}

/// Copies out the slot of each context. The salt, below 8, tells the table's users apart.
#[cfg_attr(not(target_arch = "wasm32"), inline(always))]
#[cfg_attr(target_arch = "wasm32", inline(never))]
pub(super) fn look_up(
    table: &[Slot],
    contexts: &[Context],
    features: &Features,
    mut salt: u32,
    found: &mut [Found],
) {
    for (found, context) in found.iter_mut().zip(contexts) {
        salt += 8;
        let hash = hash(context, features, salt);
        let (place, check) = ((hash >> 40) as usize & (table.len() - 1), (hash >> 8) as u32 & CHECK);
        let (Slot { symbols: [a, b, c], counts }, base) = (table[place], feature(features, context[3]));
        // A slot that another context wrote last is taken over.
        let counts = select(counts & CHECK == check, counts, check);
        *found = Found {
            slot: Slot {
                symbols: [a.wrapping_add(base), b.wrapping_add(base), c.wrapping_add(base)],
                counts,
            },
            place: place as u32,
            base,
        };
    }
}

/// Counts the symbol and moves it to the front of each slot.
#[cfg_attr(not(target_arch = "wasm32"), inline(always))]
#[cfg_attr(target_arch = "wasm32", inline(never))]
pub(super) fn learn(table: &mut [Slot], found: &[Found], symbol: u32) {
    for &Found { slot: Slot { symbols: [a, b, c], counts }, place, base } in found {
        let (i, j, k) = (counts & 255, counts >> 8 & 255, counts >> 16 & 255);
        let (second, third, mut moved) = if a == symbol {
            (b, c, counts & !CHECK)
        } else if b == symbol {
            (a, c, j | i << 8 | k << 16)
        } else if c == symbol {
            (a, b, k | i << 8 | j << 16)
        } else {
            // The rarer of the last two makes room.
            (a, select(k > j, c, b), i << 8 | select(k > j, k.wrapping_sub(1), j) << 16)
        };
        if moved & 255 >= MAX_COUNT {
            moved = moved >> 1 & 0x7f_7f7f;
        }
        let symbols = [symbol.wrapping_sub(base), second.wrapping_sub(base), third.wrapping_sub(base)];
        table[place as usize] = Slot { symbols, counts: (moved + 1) | counts & CHECK };
    }
}
