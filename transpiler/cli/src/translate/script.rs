//! One script, with the programs that it needs, as one Rust file.

use lpc_transpiler::Shape;

use super::session::Session;
use super::{Translated, print, threads};
use crate::Result;
use crate::input::{Dialect, Project};

/// Why a script is translated.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    /// To be compiled to an executable.
    Run,
    /// To be read and kept.
    Keep,
}

pub fn file(project: &Project, script: &str, purpose: Purpose) -> Result<Translated> {
    threads::on_large_stack(|| {
        let session = Session::new(project);
        let shape = if purpose == Purpose::Run { Shape::Executable } else { Shape::File };
        let rust = match Dialect::of(script) {
            Some(Dialect::Arr) => session.arr(script, shape),
            _ => {
                session.refuse(script, "transpile", "LPC is not connected yet");
                None
            }
        };
        Ok(Translated::new(rust.as_ref().map(print), session.finish()))
    })
}
