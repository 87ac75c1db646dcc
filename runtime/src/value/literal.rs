//! A script's string literals, which are allocated once rather than at each use.

use std::cell::RefCell;

use super::{Array, Str, Value};

/// A prime, so that evenly spaced literals do not meet.
const SLOTS: usize = 251;

/// A literal that was used lately, and its string.
type Slot = RefCell<Option<(&'static str, Str)>>;

thread_local! {
    static RECENT: [Slot; SLOTS] = const { [const { RefCell::new(None) }; SLOTS] };
}

#[doc(hidden)]
impl Str {
    /// As `from`, but quick for a long text too.
    #[inline]
    pub fn literal(text: &'static str) -> Self {
        Self::short(text).unwrap_or_else(|| recall(text))
    }
}

#[doc(hidden)]
impl Value {
    /// As `from`, but quick for a long text too.
    #[inline]
    pub fn literal(text: &'static str) -> Self {
        Self::String(Str::literal(text))
    }

    /// The string, if it needs no allocation.
    #[inline(always)]
    pub(crate) fn short(text: &str) -> Option<Self> {
        Str::short(text).map(Self::String)
    }
}

#[doc(hidden)]
impl Array {
    /// `({ "a", "b" })`
    #[inline]
    pub fn texts<const N: usize>(texts: [&'static str; N]) -> Self {
        array_of(&texts)
    }
}

#[inline(never)]
fn array_of(texts: &[&'static str]) -> Array {
    texts.iter().map(|text| Value::literal(text)).collect()
}

#[inline(never)]
fn recall(text: &'static str) -> Str {
    let recalled =
        RECENT.try_with(|slots| match &mut *slots[text.as_ptr().addr() % SLOTS].borrow_mut() {
            Some((known, string)) if std::ptr::eq(*known, text) => string.clone(),
            slot => slot.insert((text, text.into())).1.clone(),
        });
    recalled.unwrap_or_else(|_| text.into())
}

#[cfg(test)]
mod tests {
    use super::*;

    const TEXT: &str = "a literal that is too long to fit in a value";

    #[test]
    fn a_literal_is_allocated_once_and_never_changes() {
        let mut first = Str::literal(TEXT);
        assert_eq!(first.as_ptr(), Str::literal(TEXT).as_ptr());
        first.append("!").unwrap();
        assert_eq!(Str::literal(TEXT), TEXT);
    }

    #[test]
    fn literals_that_start_at_one_address_stay_apart() {
        assert_eq!(Str::literal(TEXT), TEXT);
        assert_eq!(Str::literal(&TEXT[..20]), &TEXT[..20]);
    }
}
