//! A loop's way through a mapping that its body may change.
//!
//! Copying the keys first would make `foreach (key : m) { ...; break; }` as slow as a whole loop.
//! So the loop goes by row, and only a removal, which moves a row, makes it copy them after all.

use std::cell::RefCell;
use std::rc::{Rc, Weak};
use std::vec;

use super::table::Table;
use super::{Mapping, Value};

/// The keys that a mapping had at the start, and still has when their turn comes.
pub(crate) struct Keys {
    pub mapping: Mapping,
    walk: Rc<RefCell<Walk>>,
}

enum Walk {
    ByRow { next: usize, end: usize, removals: Vec<Removal> },
    ByKey(vec::IntoIter<Value>),
}

/// The key left this row, and the last row took its place.
struct Removal {
    key: Value,
    row: usize,
    last: usize,
}

/// The loops that are under way in a table.
#[derive(Default)]
pub(super) struct Walks(Vec<Weak<RefCell<Walk>>>);

impl Keys {
    pub fn new(mapping: Mapping) -> Self {
        let end = mapping.len();
        let walk = Rc::new(RefCell::new(Walk::ByRow { next: 0, end, removals: Vec::new() }));
        let mut walks = mapping.table().walks.take();
        walks.0.retain(|walk| walk.strong_count() > 0);
        walks.0.push(Rc::downgrade(&walk));
        mapping.table().walks.set(walks);
        Self { mapping, walk }
    }

    /// What `read` makes of the next key and its values.
    pub fn next_with<R>(&mut self, read: impl FnOnce(Value, &[Value]) -> R) -> Option<R> {
        let (table, mut walk) = (self.mapping.table(), self.walk.borrow_mut());
        walk.copy_keys_after(0, &table);
        let (key, values) = match &mut *walk {
            Walk::ByRow { next, end, .. } => {
                let rows = table.rows().take(*end).skip(*next).inspect(|_| *next += 1);
                let (key, values) = { rows }.find(|row| !row[0].is_destructed())?.split_first()?;
                (key.clone(), values)
            }
            Walk::ByKey(keys) => keys
                .filter(|key| !key.is_destructed())
                .find_map(|key| table.get(&key).map(|values| (key, values)))?,
        };
        Some(read(key, values))
    }
}

impl Walk {
    /// If there were more removals than `tolerated`, undoes them to find the keys that are to come.
    #[inline]
    fn copy_keys_after(&mut self, tolerated: usize, table: &Table) {
        let Self::ByRow { next, end, removals } = self else { return };
        if removals.len() <= tolerated {
            return;
        }
        let mut keys: Vec<Value> = table.rows().map(|row| row[0].clone()).collect();
        for Removal { key, row, last } in removals.drain(..).rev() {
            keys.resize(last, Value::ZERO);
            keys.push(key);
            keys.swap(row, last);
        }
        keys.truncate(*end);
        keys.drain(..*next);
        *self = Self::ByKey(keys.into_iter());
    }
}

impl Walks {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Call it before the key in `row` is removed.
    pub fn note_removal(&mut self, table: &Table, row: usize, key: &Value) {
        self.0.retain(|walk| {
            let Some(walk) = walk.upgrade() else { return false };
            let mut walk = walk.borrow_mut();
            // A loop in a suspended coroutine must not collect removals for ever.
            walk.copy_keys_after(table.len(), table);
            let Walk::ByRow { removals, .. } = &mut *walk else { return false };
            removals.push(Removal { key: key.clone(), row, last: table.len() - 1 });
            true
        });
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The same loop over a copy of the keys is plainly right.
    #[test]
    fn any_changes_give_the_keys_of_the_start_that_are_still_there() {
        let mut state = 1_u64;
        let mut below = |bound: u64| {
            state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
            ((state >> 33) % bound) as i64
        };
        for _ in 0..2000 {
            let mapping = Mapping::from_rows(0, (0..below(10)).map(Value::Int)).unwrap();
            let (mut keys, mut copy) = (Keys::new(mapping.clone()), mapping.keys().into_iter());
            loop {
                for _ in 0..below(3) * below(3) * below(8) {
                    let key = Value::Int(below(12));
                    if below(2) == 0 {
                        mapping.remove(&key);
                    } else {
                        mapping.insert_row(&key, &[]).unwrap();
                    }
                }
                let expected = copy.find(|key| mapping.contains_key(key));
                assert_eq!(keys.next_with(|key, _| key), expected);
                if expected.is_none() {
                    break;
                }
            }
        }
    }
}
