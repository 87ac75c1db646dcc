//! Values and their operations, used as generated code uses them.

mod coroutines;
mod driver;
mod kernels;
mod limits;
mod places;
mod robustness;
mod storage;

use lpc_runtime::Result;

/// A seeded generator (SplitMix64), so that a failure can be repeated.
struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((mixed ^ (mixed >> 31)) % bound as u64) as usize
    }

    fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())].clone()
    }

    /// Fewer than `bound` items.
    fn items<T>(&mut self, bound: usize, mut item: impl FnMut(&mut Self) -> T) -> Vec<T> {
        (0..self.below(bound)).map(|_| item(self)).collect()
    }

    /// A range within `size` items.
    fn range(&mut self, size: usize) -> (usize, usize) {
        let (one, other) = (self.below(size + 1), self.below(size + 1));
        (one.min(other), one.max(other))
    }
}

#[track_caller]
fn message<T>(result: Result<T>) -> String {
    result.err().expect("an error").message().to_owned()
}
