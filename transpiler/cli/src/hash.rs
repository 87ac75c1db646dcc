//! Fingerprints of contents.

use std::hash::Hash;

use xxhash_rust::xxh3::{Xxh3, xxh3_128};

/// The fingerprint of some bytes. It is stored in users' folders, so it must never change.
pub fn number(bytes: impl AsRef<[u8]>) -> u128 {
    xxh3_128(bytes.as_ref())
}

/// The same as text.
pub fn checksum(bytes: impl AsRef<[u8]>) -> String {
    format!("{:032x}", number(bytes))
}

/// A name for a cache entry, from all that the entry depends on.
pub fn key(inputs: impl Hash) -> String {
    let mut hasher = Xxh3::new();
    inputs.hash(&mut hasher);
    format!("{:032x}", hasher.digest128())
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_checksum_is_xxh3_128() {
        assert_eq!(super::checksum(""), "99aa06d3014798d86001c324468d497f");
    }
}
