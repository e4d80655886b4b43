//! The contexts seen so far and their symbols' counts, in bounded memory.

use std::hash::{BuildHasher, RandomState};

/// A symbol seen in a context.
#[derive(Clone, Copy, Default)]
pub(super) struct Entry {
    pub(super) symbol: u8,
    pub(super) count: u16,
}

#[derive(Clone, Copy, Default)]
struct Context {
    /// 0 marks a free slot.
    key: u64,
    /// Where its entries start. Their block has room for the next power of two.
    start: u32,
    length: u16,
    /// The sum of its counts less its length, which always fits 16 bits.
    surplus: u16,
}

/// How counts grow and shrink.
#[derive(Clone, Copy)]
pub(super) struct Counting {
    /// Escape method D counts a repeat twice, and keeps its counts odd.
    pub(super) doubles: bool,
    /// Counts are halved once their sum has reached this.
    pub(super) limit: u32,
}

/// Half of each MiB goes to slots and a quarter to entries. The rest holds the old copy while one grows.
const SLOTS_PER_MIB: usize = (1 << 19) / size_of::<Context>();
const CONTEXTS_PER_MIB: usize = 24_576;
const ENTRIES_PER_MIB: usize = 65_536;
/// The most that one symbol can add: a context, or a new block of 256 entries, at each of seven orders.
const SPARE_CONTEXTS: usize = 7;
const SPARE_ENTRIES: usize = 7 * 256;
/// The table starts at this fraction of its greatest size, so that small images set up little.
const DOUBLINGS: u32 = 11;

pub(super) struct Store {
    /// An open-addressed hash table.
    slots: Vec<Context>,
    /// Keeps a crafted file from piling its contexts on a few slots. No slot's number reaches the stream.
    seed: u64,
    contexts: usize,
    entries: Vec<Entry>,
    memory_mib: usize,
}

impl Store {
    pub(super) fn new(memory_mib: usize) -> Self {
        let slots = vec![Context::default(); (memory_mib * SLOTS_PER_MIB) >> DOUBLINGS];
        Self { slots, seed: RandomState::new().hash_one(0), contexts: 0, entries: Vec::new(), memory_mib }
    }

    /// Makes sure that one more symbol fits. Slots found before this call are no longer valid.
    #[inline(always)]
    pub(super) fn make_room(&mut self) {
        let is_crowded = self.contexts + SPARE_CONTEXTS > self.slots.len() / 4 * 3;
        if is_crowded || self.entries.len() + SPARE_ENTRIES > self.entries.capacity().min(self.most_entries())
        {
            self.grow_or_restart();
        }
    }

    fn most_entries(&self) -> usize {
        self.memory_mib * ENTRIES_PER_MIB
    }

    /// When the model restarts is part of the format. How the tables grow is not.
    #[cold]
    fn grow_or_restart(&mut self) {
        let (contexts, entries) = (self.contexts + SPARE_CONTEXTS, self.entries.len() + SPARE_ENTRIES);
        if contexts > self.memory_mib * CONTEXTS_PER_MIB || entries > self.most_entries() {
            self.slots.fill(Context::default());
            self.contexts = 0;
            self.entries.clear();
            return;
        }
        if entries > self.entries.capacity() {
            let capacity = (2 * entries).min(self.most_entries());
            self.entries.reserve_exact(capacity - self.entries.len());
        }
        if contexts > self.slots.len() / 4 * 3 {
            let larger = vec![Context::default(); 2 * self.slots.len()];
            for context in std::mem::replace(&mut self.slots, larger) {
                if context.key != 0 {
                    let slot = self.probe(context.key);
                    self.slots[slot] = context;
                }
            }
        }
    }

    /// The slot that holds the key, or else the free one where it belongs.
    #[inline(always)]
    fn probe(&self, key: u64) -> usize {
        let stir = |bits: u64| (bits ^ bits >> 32).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let hash = stir(stir(key ^ self.seed)) >> 32;
        let mut slot = ((hash * self.slots.len() as u64) >> 32) as usize;
        while self.slots[slot].key != key && self.slots[slot].key != 0 {
            slot = if slot + 1 == self.slots.len() { 0 } else { slot + 1 };
        }
        slot
    }

    /// The slot of the context with this key, which is not 0. A new context has no entries.
    #[inline(always)]
    pub(super) fn find_or_add(&mut self, key: u64) -> usize {
        let slot = self.probe(key);
        if self.slots[slot].key == 0 {
            self.slots[slot].key = key;
            self.contexts += 1;
        }
        slot
    }

    /// A context's entries, and the sum of their counts.
    #[inline(always)]
    pub(super) fn entries(&self, slot: usize) -> (&[Entry], u32) {
        let Context { start, length, surplus, .. } = self.slots[slot];
        (&self.entries[start as usize..][..length.into()], u32::from(surplus) + u32::from(length))
    }

    /// Counts a symbol in a context, whether or not it was seen there before.
    pub(super) fn count_symbol(&mut self, slot: usize, symbol: u8, counting: Counting) {
        match self.entries(slot).0.iter().position(|entry| entry.symbol == symbol) {
            Some(at) => self.count_entry(slot, at, counting),
            None => self.add_entry(slot, symbol, counting),
        }
    }

    /// Counts a context's entry once more. Frequent symbols drift to the front, where they are found soonest.
    #[inline(always)]
    pub(super) fn count_entry(&mut self, slot: usize, at: usize, counting: Counting) {
        self.halve_if_due(slot, counting);
        let (context, step) = (&mut self.slots[slot], 1 + u16::from(counting.doubles));
        let here = context.start as usize + at;
        context.surplus += step;
        self.entries[here].count += step;
        if at > 0 && self.entries[here].count > self.entries[here - 1].count {
            self.entries.swap(here, here - 1);
        }
    }

    fn add_entry(&mut self, slot: usize, symbol: u8, counting: Counting) {
        self.halve_if_due(slot, counting);
        let context = &mut self.slots[slot];
        let (old_start, length) = (context.start as usize, usize::from(context.length));
        if length == 0 || length.is_power_of_two() {
            let start = self.entries.len();
            self.entries.resize(start + (2 * length).max(1), Entry::default());
            self.entries.copy_within(old_start..old_start + length, start);
            context.start = start as u32;
        }
        self.entries[context.start as usize + length] = Entry { symbol, count: 1 };
        context.length += 1;
    }

    #[inline(always)]
    fn halve_if_due(&mut self, slot: usize, counting: Counting) {
        let context = &self.slots[slot];
        if u32::from(context.surplus) + u32::from(context.length) >= counting.limit {
            self.halve(slot, counting.doubles);
        }
    }

    #[cold]
    fn halve(&mut self, slot: usize, keeps_odd: bool) {
        let context = &mut self.slots[slot];
        context.surplus = 0;
        for Entry { count, .. } in &mut self.entries[context.start as usize..][..context.length.into()] {
            *count = if keeps_odd { *count >> 1 | 1 } else { count.div_ceil(2) };
            context.surplus += *count - 1;
        }
    }
}

#[test]
fn restarts_rather_than_pass_its_memory_bound() {
    let counting = Counting { doubles: false, limit: 100 };
    for (memory_mib, symbols_in_a_context) in [(1, 1), (3, 1), (1, 129), (3, 3)] {
        let (mut store, mut restarts) = (Store::new(memory_mib), 0);
        for step in 0..300_000u64 {
            let before = store.contexts;
            store.make_room();
            restarts += usize::from(store.contexts < before);
            let slot = store.find_or_add(1 + step / symbols_in_a_context);
            store.count_symbol(slot, (step % symbols_in_a_context) as u8, counting);
            let bytes = size_of_val(&*store.slots) + store.entries.capacity() * size_of::<Entry>();
            assert!(bytes <= (memory_mib << 20) / 4 * 3);
        }
        assert!(restarts > 0);
    }
}
