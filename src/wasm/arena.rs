//! The small decoders' allocator. It frees nothing until it is wound back, so they link no code that drops things.
#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout};
use std::arch::wasm32::{memory_grow, memory_size};
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

const PAGE: usize = 1 << 16;

unsafe extern "C" {
    /// The linker puts this after the stack and the static data.
    static __heap_base: u8;
}

/// The bytes handed out so far. These builds have one thread.
struct Arena(AtomicUsize);

#[global_allocator]
static ARENA: Arena = Arena(AtomicUsize::new(0));

// SAFETY: each block lies within the memory, above the static data and above every block that is still in use.
unsafe impl GlobalAlloc for Arena {
    #[inline(never)]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        let base = (&raw const __heap_base).addr();
        let start = ((base + self.0.load(Relaxed)) as u64).next_multiple_of(layout.align() as u64);
        let end = start + layout.size() as u64;
        let missing = ((end / PAGE as u64) as usize + 1).saturating_sub(memory_size::<0>());
        // The memory cannot pass 4 GiB, so neither can a block that fits.
        if missing > 0 && memory_grow::<0>(missing) == usize::MAX {
            return std::ptr::null_mut();
        }
        self.0.store(end as usize - base, Relaxed);
        std::ptr::with_exposed_provenance_mut(start as usize)
    }

    unsafe fn dealloc(&self, _: *mut u8, _: Layout) {}
}

/// Frees everything.
///
/// # Safety
/// Nothing that was allocated before may be used again.
pub(super) unsafe fn clear() {
    ARENA.0.store(0, Relaxed);
}

/// When dropped, frees what was allocated since it was made.
pub(super) struct Scope(usize);

impl Scope {
    /// # Safety
    /// None of that may outlive it.
    pub(super) unsafe fn new() -> Self {
        Self(ARENA.0.load(Relaxed))
    }
}

impl Drop for Scope {
    fn drop(&mut self) {
        ARENA.0.store(self.0, Relaxed);
    }
}
