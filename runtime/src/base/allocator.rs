//! The allocator of scripts that are a whole process.
//!
//! Scripts make and drop small arrays, structs and strings all the time. Keeping a list of free
//! blocks for each small size makes that a few instructions. A block is only ever reused for its
//! own size, and never goes back to the system.

#![expect(unsafe_code, reason = "an allocator hands out raw memory")]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::ptr;

use crate::base::memory;

/// Small blocks are a multiple of this in size, and are aligned to it.
const STEP: usize = 16;
const LARGEST: usize = 256;
/// What is taken from the system at once.
const CHUNK: Layout = Layout::new::<[Step; 4096]>();

#[repr(align(16))]
struct Step(#[expect(dead_code, reason = "only its layout counts")] [u8; STEP]);

thread_local! {
    /// For each size, the first free block or null. A free block starts with the next one's address.
    static FREE: [Cell<*mut u8>; LARGEST / STEP] =
        const { [const { Cell::new(ptr::null_mut()) }; LARGEST / STEP] };
    /// The start and the size of what is left of the latest chunk.
    static UNUSED: Cell<(*mut u8, usize)> = const { Cell::new((ptr::null_mut(), 0)) };
}

/// Serves small blocks from lists of free ones, and all others from the system.
pub struct Allocator {
    script: &'static str,
}

impl Allocator {
    /// `script` is the file to name if the process runs out of memory.
    pub const fn new(script: &'static str) -> Self {
        Self { script }
    }

    /// Passes on the system's answer, unless it is a failure that nobody is prepared for.
    #[inline]
    fn checked(&self, block: *mut u8) -> *mut u8 {
        if block.is_null() {
            memory::allocation_failed(self.script);
        }
        block
    }
}

/// The list that serves `layout`, if one does.
#[inline(always)]
fn list_for(layout: Layout) -> Option<usize> {
    let last = layout.size().wrapping_sub(1);
    (last < LARGEST && layout.align() <= STEP).then_some(last / STEP)
}

/// # Safety
///
/// `block` must be part of a chunk, have the size of this list, and be used by nothing.
#[inline(always)]
unsafe fn give(list: usize, block: *mut u8) {
    let next = FREE.with(|free| free[list].replace(block));
    // SAFETY: the block is ours, and is large enough and aligned for a pointer.
    unsafe { block.cast::<*mut u8>().write(next) }
}

/// A block that was never used, or null if there is no memory left. All sizes share a chunk, so
/// that an array lies next to its items.
#[inline(never)]
fn cut(size: usize) -> *mut u8 {
    let (block, room) = match UNUSED.get() {
        (block, room) if room >= size => (block, room),
        // SAFETY: a chunk's size is not zero.
        _ => (unsafe { System.alloc(CHUNK) }, CHUNK.size()),
    };
    if !block.is_null() {
        UNUSED.set((block.wrapping_add(size), room - size));
    }
    block
}

// SAFETY: a block is in one list or with one user, and its layout always leads to the list that it
// came from. Chunks are never freed, so a block may be given to another thread's list. The lists
// have no destructor and need no allocation, so they work throughout a thread's life. Nothing here
// unwinds: where memory runs out, `allocation_failed` ends the process or returns.
unsafe impl GlobalAlloc for Allocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        let Some(list) = list_for(layout) else {
            // SAFETY: our caller's promises are those that the system asks for.
            return self.checked(unsafe { System.alloc(layout) });
        };
        let block = FREE.with(|free| free[list].get());
        if block.is_null() {
            return self.checked(cut((list + 1) * STEP));
        }
        // SAFETY: `give` wrote this pointer, and nothing has touched the block since.
        let next = unsafe { block.cast::<*mut u8>().read() };
        FREE.with(|free| free[list].set(next));
        block
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        match list_for(layout) {
            // SAFETY: with this layout it came from such a list, and the caller is done with it.
            Some(list) => unsafe { give(list, block) },
            // SAFETY: with this layout it came from the system.
            None => unsafe { System.dealloc(block, layout) },
        }
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the promises are as for `alloc`, whose block has room for the layout's size.
        unsafe {
            if list_for(layout).is_none() {
                return self.checked(System.alloc_zeroed(layout));
            }
            let block = self.alloc(layout);
            if !block.is_null() {
                block.write_bytes(0, layout.size());
            }
            block
        }
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, old: Layout, size: usize) -> *mut u8 {
        // SAFETY: the caller promises that `size` makes a valid layout, and that `block` is ours
        // with the `old` one. A new block overlaps no other, and both hold the smaller size.
        unsafe {
            let new = Layout::from_size_align_unchecked(size, old.align());
            match (list_for(old), list_for(new)) {
                (None, None) => self.checked(System.realloc(block, old, size)),
                (from, to) if from == to => block,
                _ => {
                    let moved = self.alloc(new);
                    if !moved.is_null() {
                        moved.copy_from_nonoverlapping(block, size.min(old.size()));
                        self.dealloc(block, old);
                    }
                    moved
                }
            }
        }
    }
}
