//! Operators on strings and byte sequences.

use foldhash::HashSet;

use super::Op;
use crate::base::{limits, memory};
use crate::operations::kernels::repetitions;
use crate::{Bytes, Result, Str, Value};

/// Up to this many bytes, searching a string is quicker than making a set of its characters.
const MAX_SCANNED: usize = 64;

/// `-` and `&`, which take the right string for a set of characters.
pub(super) fn on_strings(op: Op, left: &Str, right: &Str) -> Option<Value> {
    if !matches!(op, Op::Sub | Op::And) {
        return None;
    }
    let set: Option<HashSet<char>> = (right.len() > MAX_SCANNED).then(|| right.chars().collect());
    let is_in_right =
        |c: char| set.as_ref().map_or_else(|| right.contains(c), |set| set.contains(&c));
    Some(left.chars().filter(|&c| is_in_right(c) == (op == Op::And)).collect::<String>().into())
}

pub(super) fn on_bytes(op: Op, left: &Bytes, right: &Bytes) -> Option<Result<Value>> {
    match op {
        Op::Add => {
            let mut sum = left.clone();
            Some(sum.splice(left.len(), left.len(), right).map(|()| sum.into()))
        }
        Op::Sub | Op::And => {
            let mut is_in_right = [false; 256];
            right.iter().for_each(|&byte| is_in_right[usize::from(byte)] = true);
            let is_kept = |byte: &u8| is_in_right[usize::from(*byte)] == (op == Op::And);
            Some(Ok(Bytes::from(left.iter().copied().filter(is_kept).collect::<Vec<_>>()).into()))
        }
        _ => None,
    }
}

pub(super) fn repeat_string(text: &str, count: i64) -> Result<Value> {
    let (count, size) = repetitions(text.len(), count)?;
    let mut result = limits::new_string(size)?;
    result.extend(std::iter::repeat_n(text, count));
    Ok(result.into())
}

pub(super) fn repeat_bytes(bytes: &[u8], count: i64) -> Result<Value> {
    let (count, size) = repetitions(bytes.len(), count)?;
    limits::check_string_size(size)?;
    let mut result = memory::try_vec(size)?;
    (0..count).for_each(|_| result.extend_from_slice(bytes));
    Ok(Bytes::from(result).into())
}
