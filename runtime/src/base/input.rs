//! The standard input, which scripts read as a whole.

use std::fmt::Display;
use std::io::{self, Read};
use std::sync::OnceLock;

use super::{limits, output};
use crate::{Error, Limits, Result};

/// All of the standard input: the same text each time.
pub fn input() -> Result<&'static str> {
    static INPUT: OnceLock<Result<String>> = OnceLock::new();
    INPUT.get_or_init(read_input).as_deref().map_err(Error::clone)
}

fn read_input() -> Result<String> {
    let refuse = |why: &dyn Display| Error::new(format!("cannot read the input: {why}"));
    // The script may have printed a question.
    output::flush();
    let mut bytes = Vec::new();
    let limit = (Limits::current().string_size as u64).saturating_add(1);
    io::stdin().take(limit).read_to_end(&mut bytes).map_err(|error| refuse(&error))?;
    limits::check_string_size(bytes.len())?;
    String::from_utf8(bytes).map_err(|error| refuse(&error))
}
