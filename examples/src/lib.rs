//! Examples of lpc2rs.
