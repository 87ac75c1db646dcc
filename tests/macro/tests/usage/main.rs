//! The `lpc!` and `include_lpc!` macros, as a Rust programmer uses them.

mod arr_forms;
mod arr_types;
mod compile;
mod cost;
mod definitions;
mod differences;
mod lpc_language;
mod lpc_manual;
mod lpc_types;
mod ordinary_rust;
mod surroundings;

/// A type of the user's own, which the dialects know nothing about.
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd)]
enum Suit {
    #[default]
    Clubs,
    Hearts,
    Spades,
}

/// Neither copied nor compared.
#[derive(Debug)]
struct Ticket(u32);

/// The message of the error that an expression has to give.
#[track_caller]
fn failure<T: std::fmt::Debug>(result: lpc_runtime::Result<T>) -> String {
    result.unwrap_err().message().to_owned()
}
