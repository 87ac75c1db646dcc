//! The Arr dialect: parse, check, analyse, lower.
