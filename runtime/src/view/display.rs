//! Showing values to a user.

use std::fmt::{self, Display, Formatter};

use crate::{Array, Mapping, Struct, Value};

/// A string or a number is shown as Rust shows it, with any width and precision. All else is in
/// LPC's notation, as by `Debug`, with `...` for a cycle and for what is very deep or large.
///
/// ```
/// use lpc_runtime::Value;
///
/// assert_eq!(format!("{:>5}|{:.1}", Value::from("axe"), Value::from(0.75)), "  axe|0.8");
/// assert_eq!(Value::from(["axe", "rope"]).to_string(), r#"({ "axe", "rope" })"#);
/// ```
impl Display for Value {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match &*self.plain() {
            Self::Int(number) => Display::fmt(number, out),
            Self::Float(number) => Display::fmt(number, out),
            Self::String(text) => out.pad(text),
            other => out.pad(&format!("{other:?}")),
        }
    }
}

macro_rules! display_as_value {
    ($($type:ty),*) => {$(
        impl Display for $type {
            fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
                Display::fmt(&Value::from(self.clone()), out)
            }
        }
    )*};
}

display_as_value!(Array, Mapping, Struct);
