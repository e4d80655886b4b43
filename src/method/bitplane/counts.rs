//! Each context's count of zeros and ones.

use std::collections::HashMap;

use crate::entropy::PROBABILITY_BITS;

#[derive(Clone, Copy)]
pub(super) struct Counts {
    pub(super) zeros: u16,
    pub(super) ones: u16,
}

impl Counts {
    const START: Self = Self { zeros: 1, ones: 1 };

    #[inline(always)]
    pub(super) fn chance_of_one(self) -> u32 {
        ((u64::from(self.ones) << PROBABILITY_BITS) / u64::from(self.total())) as u32
    }

    #[inline(always)]
    pub(super) fn plus(self, bit: bool) -> Self {
        Self { zeros: self.zeros + u16::from(!bit), ones: self.ones + u16::from(bit) }
    }

    /// Counts the bit, and halves both counts if their sum then passes the limit.
    #[inline(always)]
    pub(super) fn after(self, bit: bool, limit: u32) -> Self {
        if self.total() >= limit { self.plus(bit).halved() } else { self.plus(bit) }
    }

    #[inline(always)]
    pub(super) fn total(self) -> u32 {
        u32::from(self.zeros) + u32::from(self.ones)
    }

    #[cold]
    #[inline(never)]
    fn halved(self) -> Self {
        Self { zeros: self.zeros.div_ceil(2), ones: self.ones.div_ceil(2) }
    }
}

/// Sparse where setting up every context would take far longer than coding the pixels.
pub(super) enum Table {
    Dense(Vec<Counts>),
    Sparse(HashMap<u32, Counts>),
}

impl Table {
    pub(super) fn new(template_pixels: usize, image_pixels: usize) -> Self {
        let contexts = 1 << template_pixels;
        if contexts / 64 <= image_pixels {
            Self::Dense(vec![Counts::START; contexts])
        } else {
            Self::Sparse(HashMap::new())
        }
    }

    #[inline(always)]
    pub(super) fn counts(&mut self, context: u32) -> &mut Counts {
        match self {
            Self::Dense(table) => &mut table[context as usize],
            Self::Sparse(table) => sparse_counts(table, context),
        }
    }
}

#[cold]
fn sparse_counts(table: &mut HashMap<u32, Counts>, context: u32) -> &mut Counts {
    table.entry(context).or_insert(Counts::START)
}
