//! Support for the tests that span the crates of lpc2rs.
