//! Which dialect of regular expressions is the default.

use crate::{Result, Value, world};

pub(super) const PCRE: i64 = 0x0200_0000;
pub(super) const TRADITIONAL: i64 = 0x0400_0000;

pub fn regexp_package(_: &[Value]) -> Result<i64> {
    Ok(if world::uses_traditional_regexps() { TRADITIONAL } else { PCRE })
}
