//! The allocator of scripts. It has a test executable to itself, because it hides from valgrind
//! what happens to small blocks.

use std::ptr;

use lpc_runtime::support::Allocator;

#[global_allocator]
static ALLOCATOR: Allocator = Allocator::new("the test");

/// Twice the largest size that it pools.
const LARGEST: usize = 512;

#[test]
fn blocks_of_all_sizes_keep_their_content_while_they_grow_and_shrink() {
    let sizes = || (0..4000).map(|round| round * 7 % LARGEST + 1);
    let mut blocks: Vec<Vec<u8>> = sizes().map(|size| vec![size as u8; size]).collect();
    for (block, size) in blocks.iter_mut().zip(sizes().rev()) {
        block.reserve_exact(size);
        block.truncate(size);
        block.shrink_to_fit();
    }
    for ((block, first), second) in blocks.iter().zip(sizes()).zip(sizes().rev()) {
        assert_eq!(*block, vec![first as u8; first.min(second)]);
    }
}

#[test]
fn a_block_from_another_thread_is_reused_and_zeroed() {
    let used = std::thread::spawn(|| vec![7_u8; 200]).join().unwrap();
    let address = used.as_ptr();
    drop(used);
    let zeros = vec![0_u8; 200].into_boxed_slice();
    assert_eq!((zeros.as_ptr(), &zeros[..]), (address, &[0; 200][..]));
}

#[test]
fn a_strict_alignment_is_kept() {
    #[repr(align(64))]
    struct Line(#[expect(dead_code, reason = "only its address counts")] u8);
    let lines: Vec<_> = (0..100).map(|byte| (Box::new(byte), Box::new(Line(byte)))).collect();
    assert!(lines.iter().all(|(_, line)| ptr::from_ref(&**line).addr() % 64 == 0));
}
