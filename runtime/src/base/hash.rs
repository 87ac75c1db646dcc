//! Hashing of keys that a player may choose.

use std::hash::{BuildHasher, Hash, Hasher, RandomState};
use std::sync::LazyLock;

use foldhash::SharedSeed;
use foldhash::fast::FoldHasher;

/// One for the process, since strings remember their hash. It comes from the system's randomness,
/// where foldhash's own would come from addresses and the clock.
static SEEDS: LazyLock<(u64, SharedSeed)> = LazyLock::new(|| {
    let random = RandomState::new();
    (random.hash_one(0), SharedSeed::from_u64(random.hash_one(1)))
});

/// A hash that differs from run to run, so no order that a script can see may depend on it.
#[inline(always)]
pub(crate) fn hash(key: impl Hash) -> u64 {
    let (own, shared) = &*SEEDS;
    let mut hasher = FoldHasher::with_seed(*own, shared);
    key.hash(&mut hasher);
    hasher.finish()
}
