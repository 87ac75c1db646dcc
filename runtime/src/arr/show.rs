//! Strings, and values as `print` writes them.

use std::fmt::Write;

use super::{Boxed, Buffer, Dict, Range};
use crate::Result;
use crate::base::deque::Deque;
use crate::base::{limits, memory};

/// A value that `print` can write.
#[diagnostic::on_unimplemented(message = "Arr cannot print a `{Self}`")]
pub trait Show {
    /// Writes the value as it looks inside a collection.
    fn show(&self, out: &mut String);

    /// Writes the value as it looks alone.
    fn show_alone(&self, out: &mut String) {
        self.show(out);
    }
}

/// `print value`
pub fn print(value: &(impl Show + ?Sized)) {
    let mut line = text(value);
    line.push('\n');
    crate::support::print(&line);
}

/// `value as str`
pub fn text(value: &(impl Show + ?Sized)) -> String {
    let mut text = String::new();
    value.show_alone(&mut text);
    text
}

pub(super) fn quoted(value: &(impl Show + ?Sized)) -> String {
    let mut text = String::new();
    value.show(&mut text);
    text
}

/// `a..b..c` of strings
pub fn concat(parts: &[&str]) -> Result<String> {
    let mut joined = limits::new_string(parts.iter().map(|part| part.len()).sum())?;
    joined.extend(parts.iter().copied());
    Ok(joined)
}

/// The forms of a string.
pub trait Text {
    /// `#s`
    fn char_count(&self) -> i64
    where
        Self: AsRef<str>,
    {
        self.as_ref().chars().count() as i64
    }

    /// `s = s..more`
    #[inline]
    fn push_text(&mut self, more: &str) -> Result<()>
    where
        Self: std::borrow::BorrowMut<String>,
    {
        let text = self.borrow_mut();
        limits::check_string_size(text.len() + more.len())?;
        memory::try_reserve_text(text, more.len())?;
        text.push_str(more);
        Ok(())
    }
}

impl Text for str {}

impl Text for String {}

macro_rules! formatted {
    ($format:literal: $($ty:ty)*) => {$(
        impl Show for $ty {
            fn show(&self, out: &mut String) {
                let _infallible = write!(out, $format, self);
            }
        }
    )*};
}

formatted!("{}": u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize bool Range);
formatted!("{:?}": f32 f64 char);

impl Show for str {
    fn show(&self, out: &mut String) {
        let _infallible = write!(out, "{self:?}");
    }

    fn show_alone(&self, out: &mut String) {
        out.push_str(self);
    }
}

impl<T: Show> Show for [T] {
    fn show(&self, out: &mut String) {
        out.push('[');
        for (offset, item) in self.iter().enumerate() {
            out.push_str(if offset == 0 { "" } else { ", " });
            item.show(out);
        }
        out.push(']');
    }
}

impl<K: Show, V: Show> Show for Dict<K, V> {
    fn show(&self, out: &mut String) {
        out.push_str(if self.is_empty() { "{=" } else { "{" });
        for (offset, (key, value)) in self.iter().enumerate() {
            out.push_str(if offset == 0 { "" } else { ", " });
            key.show(out);
            out.push_str(" = ");
            value.show(out);
        }
        out.push('}');
    }
}

macro_rules! shown_as {
    ($([$($generics:tt)*] $ty:ty => $target:ty,)*) => {$(
        impl<$($generics)*> Show for $ty {
            fn show(&self, out: &mut String) {
                <$target>::show(self, out);
            }

            fn show_alone(&self, out: &mut String) {
                <$target>::show_alone(self, out);
            }
        }
    )*};
}

shown_as! {
    [] String => str,
    [T: Show + ?Sized] &T => T,
    [T: Show + ?Sized] &mut T => T,
    [T: Show] Vec<T> => [T],
    [T: Show] Deque<T> => [T],
    [T: Show, const N: usize] [T; N] => [T],
    [T: Show + Copy, const N: usize] Buffer<T, N> => [T],
    [T: Show, const N: usize] Boxed<T, N> => [T],
}

/// Implements `Show` for a tuple of these parts, and for all shorter ones down to pairs.
macro_rules! tuples {
    ($last:ident $last_name:ident) => {};
    ($first:ident $first_name:ident $($part:ident $name:ident)+) => {
        impl<$first: Show, $($part: Show),+> Show for ($first, $($part),+) {
            fn show(&self, out: &mut String) {
                let ($first_name, $($name),+) = self;
                out.push('(');
                $first_name.show(out);
                $(
                    out.push_str(", ");
                    $name.show(out);
                )+
                out.push(')');
            }
        }

        tuples!($($part $name)+);
    };
}

tuples!(A a B b C c D d E e F f G g H h I i J j K k L l);
