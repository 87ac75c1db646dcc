//! Indices and the bounds of ranges: `n`, `<n` and `>n`.

use core::ops::Range;

use super::{LpcFault, Semantics};
use crate::fault::Fault;

/// Where a position counts from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    Front,
    Back,
    Signed,
}

impl Origin {
    pub fn sign(self) -> &'static str {
        match self {
            Self::Front => "",
            Self::Back => "<",
            Self::Signed => ">",
        }
    }
}

/// A position that is an int.
#[derive(Clone, Copy, Debug)]
pub struct Bound {
    pub origin: Origin,
    pub count: i64,
}

impl Bound {
    /// The index among `size` items. Negative ones wrap to far beyond any size, so that one
    /// comparison checks both ends.
    #[inline(always)]
    pub fn index(self, size: usize) -> usize {
        let index = match self.origin {
            Origin::Back => (size as i64).wrapping_sub(self.count),
            Origin::Signed if self.count < 0 => size as i64 + self.count,
            _ => self.count,
        };
        usize::try_from(index as u64).unwrap_or(usize::MAX)
    }

    /// The distance from the front, which may be outside the items.
    #[inline(always)]
    pub fn offset(self, size: usize) -> i64 {
        match self.origin {
            Origin::Back => (size as i64).saturating_sub(self.count),
            Origin::Signed if self.count < 0 => size as i64 + self.count,
            _ => self.count,
        }
    }

    /// Whether it is below 0, where only `>` allows that.
    pub fn is_negative(self) -> bool {
        self.count < 0 && self.origin != Origin::Signed
    }

    /// The index in an array of `size` items.
    #[inline(always)]
    pub fn in_array<E: From<Fault>>(self, size: usize) -> Result<usize, E> {
        let index = self.index(size);
        if index < size { Ok(index) } else { Err(self.outside_array(size)) }
    }

    #[cold]
    #[inline(never)]
    pub fn outside_array<E: From<Fault>>(self, size: usize) -> E {
        LpcFault::Index { origin: self.origin, count: self.count, size }.into_error()
    }
}

/// `from..to`, with both ends included.
#[derive(Clone, Copy, Debug)]
pub struct Bounds(pub Bound, pub Bound);

impl Bounds {
    /// The range, in the usual case that it lies within `size` items.
    #[inline(always)]
    fn within(self, size: usize) -> Option<Range<usize>> {
        let (start, last) = (self.0.index(size), self.1.index(size));
        (last < size && start <= last + 1).then(|| start..last + 1)
    }

    /// What a read gets of `size` items: the part of the range that exists.
    #[inline(always)]
    pub fn clamped(self, size: usize) -> Range<usize> {
        self.within(size).unwrap_or_else(|| {
            let end = (self.1.offset(size).min(size as i64 - 1) + 1).max(0);
            let start = self.0.offset(size).max(0).min(end);
            start as usize..end as usize
        })
    }

    /// The same, as items. Each branch slices for itself, so that the usual one is checked once.
    #[inline(always)]
    pub fn read<T>(self, items: &[T]) -> &[T] {
        match self.within(items.len()) {
            Some(range) => &items[range],
            None => &items[self.clamped(items.len())],
        }
    }

    /// Where the items before an assigned range end, and where those after it start. The manual
    /// lets the two overlap, which repeats items.
    #[inline(always)]
    pub fn assigned<E: From<Fault>>(
        self,
        size: usize,
        semantics: Semantics,
    ) -> Result<(usize, usize), E> {
        match self.within(size) {
            Some(Range { start, end }) => Ok((start, end)),
            None => assigned_unusually(self.0.offset(size), self.1.offset(size), size, semantics),
        }
    }

    /// The offsets that `count` items replace in an array whose length is fixed.
    #[inline(always)]
    pub fn overwritten(
        self,
        size: usize,
        count: usize,
        semantics: Semantics,
    ) -> Result<Range<usize>, Fault> {
        let (start, end) = self.assigned::<Fault>(size, semantics)?;
        if end.checked_sub(start) == Some(count) {
            return Ok(start..end);
        }
        crate::fault::fail(Fault::Lpc(LpcFault::FixedLength {
            size,
            wanted: start + count + (size - end),
        }))
    }
}

/// Whether a range may start at `from`, and whether one may end at `to`.
pub(super) fn ends_fit(from: i64, to: i64, size: usize) -> (bool, bool) {
    ((0..=size as i64).contains(&from), (-1..size as i64).contains(&to))
}

#[cold]
fn assigned_unusually<E: From<Fault>>(
    from: i64,
    to: i64,
    size: usize,
    semantics: Semantics,
) -> Result<(usize, usize), E> {
    if ends_fit(from, to, size) == (true, true)
        && (from <= to + 1 || semantics == Semantics::Manual)
    {
        return Ok((from as usize, (to + 1) as usize));
    }
    Err(LpcFault::Range { from, to, size }.into_error())
}
