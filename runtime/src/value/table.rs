//! The storage of a mapping.

use std::cell::Cell;
use std::mem;
use std::slice::ChunksExact;

use hashbrown::HashTable;

use super::keys::Walks;
use super::{Str, Value, destructions, release};
use crate::base::hash::hash;
use crate::base::{limits, memory};
use crate::{Error, ErrorKind, Result};

/// Up to this many keys, comparing them all is quicker than hashing.
const MAX_SCANNED: usize = 4;

/// Rows in insertion order, except that the last row takes the place of a deleted one.
///
/// A value may be a link, so whoever copies one uses [`Value::read`] or [`Value::stored`].
pub(crate) struct Table {
    /// Each row is a key followed by `width` values.
    cells: Vec<Value>,
    width: usize,
    len: usize,
    /// The offset in `cells` of every key, or of none while the table is small.
    index: HashTable<u32>,
    /// The count of destructions at the last sweep, if some key can be destructed.
    swept_at: Option<usize>,
    /// Whether some key is a closure, which dies without its address being noted.
    has_closure_keys: bool,
    /// Whether a value has ever been a link.
    has_links: bool,
    pub(super) walks: Cell<Walks>,
}

impl Table {
    pub fn new(width: usize) -> Self {
        let (cells, index, walks, has_closure_keys, has_links) = Default::default();
        Self { cells, width, len: 0, index, swept_at: None, has_closure_keys, has_links, walks }
    }

    pub fn try_clone(&self) -> Result<Self> {
        let cells = memory::try_collect(self.cells.len(), self.cells.iter().map(Value::stored))?;
        let has_links = self.has_links && cells.iter().any(Value::is_reference);
        // The index is small beside the cells.
        Ok(Self { cells, index: self.index.clone(), has_links, walks: Cell::default(), ..*self })
    }

    #[inline]
    pub fn has_links(&self) -> bool {
        self.has_links
    }

    pub fn note_links(&mut self) {
        self.has_links = true;
    }

    #[inline]
    pub fn width(&self) -> usize {
        self.width
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.len
    }

    /// Each key followed by its values.
    pub fn rows(&self) -> ChunksExact<'_, Value> {
        self.cells.chunks_exact(self.width + 1)
    }

    /// What `mapping[key]` gives, unless the table has no values at all.
    #[inline]
    pub fn first_value(&self, key: &Value) -> Option<&Value> {
        match self.row_in_small(key) {
            Some(row) => Some(&self.cells[2 * row + 1]),
            None => self.any_first_value(key),
        }
    }

    #[inline(never)]
    fn any_first_value(&self, key: &Value) -> Option<&Value> {
        match self.get(key) {
            Some(values) => values.first(),
            None => (self.width > 0).then_some(&Value::Int(0)),
        }
    }

    /// The first value of `key`, if it is present.
    #[inline]
    pub fn first_value_mut(&mut self, key: &Value) -> Option<&mut Value> {
        match self.row_in_small(key) {
            Some(row) => Some(&mut self.cells[2 * row + 1]),
            None => self.any_first_value_mut(key),
        }
    }

    #[inline(never)]
    fn any_first_value_mut(&mut self, key: &Value) -> Option<&mut Value> {
        let offset = self.find(key)?;
        self.cells[offset + 1..][..self.width].first_mut()
    }

    /// The row of `key`, if there are just a few short names with one value each.
    #[inline(always)]
    fn row_in_small(&self, key: &Value) -> Option<usize> {
        let name = key.as_string()?.as_short()?;
        if self.width != 1 || self.len > MAX_SCANNED {
            return None;
        }
        let (rows, _) = self.cells.as_chunks();
        rows.iter().position(|[key, _]| key.as_string().and_then(Str::as_short) == Some(name))
    }

    /// The values of `key`.
    #[inline(always)]
    pub fn get(&self, key: &Value) -> Option<&[Value]> {
        self.find(key).map(|offset| &self.cells[offset + 1..][..self.width])
    }

    pub fn get_mut(&mut self, key: &Value) -> Option<&mut [Value]> {
        self.find(key).map(|offset| &mut self.cells[offset + 1..][..self.width])
    }

    /// The values of `key`, which start as zeros if it is new.
    #[inline]
    pub fn entry(&mut self, key: &Value) -> Result<&mut [Value]> {
        let offset = match self.find(key) {
            Some(offset) => offset,
            None => self.add(key)?,
        };
        Ok(&mut self.cells[offset + 1..][..self.width])
    }

    pub fn remove(&mut self, key: &Value) -> bool {
        self.find(key).map(|offset| self.remove_row(offset)).is_some()
    }

    /// Whether a key may have been destructed since the last sweep.
    #[inline]
    pub fn needs_sweep(&self) -> bool {
        self.swept_at.is_some_and(|count| count != destructions::count())
    }

    /// Removes the rows whose keys were destructed.
    #[cold]
    pub fn sweep(&mut self) {
        let Some(swept_at) = self.swept_at.replace(destructions::count()) else { return };
        let can_look_up = !self.has_closure_keys && !self.index.is_empty();
        let mut offsets: Vec<usize> = match destructions::since(swept_at, self.len) {
            Some(addresses) if can_look_up => {
                let candidates =
                    addresses.into_iter().flat_map(|it| self.index.iter_hash(hash(it)));
                candidates.map(|&offset| offset as usize).collect()
            }
            _ => (0..self.cells.len()).step_by(self.width + 1).collect(),
        };
        offsets.retain(|&offset| self.cells[offset].is_destructed());
        // From the back, so that no row moves before its turn.
        offsets.sort_unstable();
        offsets.dedup();
        offsets.into_iter().rev().for_each(|offset| self.remove_row(offset));
    }

    #[inline(always)]
    fn find(&self, key: &Value) -> Option<usize> {
        if let Value::Int(number) = key {
            return self.find_int(*number);
        }
        match key.as_string().and_then(Str::as_short) {
            Some(text) => self.search(
                || text.key_hash(),
                |other| other.as_string().and_then(Str::as_short) == Some(text),
            ),
            None => self.find_other(key),
        }
    }

    #[inline]
    fn find_int(&self, number: i64) -> Option<usize> {
        self.search(|| hash(number), |key| matches!(key, Value::Int(other) if *other == number))
    }

    #[inline(never)]
    fn find_other(&self, key: &Value) -> Option<usize> {
        match &*key.plain() {
            Value::Int(number) => self.find_int(*number),
            key => self.search(|| key.key_hash(), |other| key.is_identical(other)),
        }
    }

    #[inline(always)]
    fn search(&self, hash: impl Fn() -> u64, is_key: impl Fn(&Value) -> bool) -> Option<usize> {
        if self.index.is_empty() {
            let mut offset = 0;
            while !is_key(self.cells.get(offset)?) {
                offset += self.width + 1;
            }
            return Some(offset);
        }
        let offset = self.index.find(hash(), |&offset| is_key(&self.cells[offset as usize]))?;
        Some(*offset as usize)
    }

    fn add(&mut self, key: &Value) -> Result<usize> {
        if self.cells.len() == self.cells.capacity() && self.needs_sweep() {
            self.sweep();
            // Without room to spare, the next key would pay for a sweep again.
            let room = self.cells.len();
            memory::try_reserve(&mut self.cells, room)?;
        }
        let offset = self.cells.len();
        let end = offset.saturating_add(self.width + 1);
        limits::check_mapping_size(end)?;
        u32::try_from(end).map_err(|_| too_many_keys())?;
        memory::try_reserve(&mut self.cells, self.width + 1)?;

        let key = key.plain().into_owned();
        if self.len >= MAX_SCANNED || !self.index.is_empty() {
            self.add_to_index(key.key_hash(), offset)?;
        }
        self.has_closure_keys |= matches!(key, Value::Closure(_));
        if let Value::Coroutine(coroutine) = &key {
            coroutine.0.is_key.set(true);
        }
        if matches!(key, Value::Object(_) | Value::Closure(_) | Value::Coroutine(_)) {
            self.swept_at.get_or_insert(destructions::count());
        }
        self.cells.push(key);
        self.cells.resize_with(end, Value::default);
        self.len += 1;
        Ok(offset)
    }

    /// Indexes the row to come, and with the first such row all the earlier ones.
    fn add_to_index(&mut self, hash: u64, offset: usize) -> Result<()> {
        let Self { cells, index, .. } = self;
        let hash_at = |offset: &u32| cells[*offset as usize].key_hash();
        memory::attempt(|| index.try_reserve(self.len + 1 - index.len(), hash_at))?;
        if index.is_empty() {
            for earlier in (0..offset as u32).step_by(self.width + 1) {
                index.insert_unique(hash_at(&earlier), earlier, hash_at);
            }
        }
        index.insert_unique(hash, offset as u32, hash_at);
        Ok(())
    }

    fn remove_row(&mut self, offset: usize) {
        if !self.walks.get_mut().is_empty() {
            let mut walks = self.walks.take();
            walks.note_removal(self, offset / (self.width + 1), &self.cells[offset]);
            self.walks.set(walks);
        }
        let last = self.cells.len() - self.width - 1;
        let is_at = |wanted: usize| move |offset: &u32| *offset as usize == wanted;
        if let Ok(entry) = self.index.find_entry(self.cells[offset].key_hash(), is_at(offset)) {
            entry.remove();
        }
        if let Some(moved) = self.index.find_mut(self.cells[last].key_hash(), is_at(last)) {
            *moved = offset as u32;
        }
        for column in 0..=self.width {
            self.cells.swap(offset + column, last + column);
        }
        self.cells.truncate(last);
        self.len -= 1;
    }
}

#[cold]
fn too_many_keys() -> Error {
    Error::with_kind(ErrorKind::OutOfMemory, "Out of memory for a mapping.")
}

impl Drop for Table {
    fn drop(&mut self) {
        if self.cells.iter().any(Value::is_counted) {
            release(mem::take(&mut self.cells));
        } else {
            self.cells.drain(..).for_each(mem::forget);
        }
    }
}
