//! Macro expressions. The type of a Rust name is unknown, and so is that of all that is made of one.

use foldhash::HashMap;

use super::{Checker, Usage};
use crate::arr::ast::{Block, Integer, Name, Scalar};
use crate::arr::hir::VarKind;
use crate::arr::types::{Kind, Type, Types};
use crate::{Diagnostic, SourceFile};

impl Checker<'_> {
    /// Whether two types go together in a snippet, where any integer meets any other, and an `f32`
    /// a `real`.
    pub(super) fn meet_in_snippet(&self, a: Type, b: Type) -> bool {
        let types = self.types();
        self.is_snippet
            && types.is_number(a)
            && types.is_number(b)
            && types.is_real(a) == types.is_real(b)
    }

    /// Whether rustc, and not the checker, knows what an operation on this type gives.
    pub(super) fn is_left_to_rust(&self, ty: Type) -> bool {
        let is_plain = |scalar| matches!(scalar, Scalar::Real | Scalar::Integer(Integer::INT));
        match *self.types().kind(ty) {
            Kind::Scalar(scalar) => self.types().is_number(ty) && !is_plain(scalar),
            Kind::Error => true,
            _ => false,
        }
    }
}

/// The errors that a snippet has whatever the types of Rust's values are. `rust_names` has each
/// mention of a Rust variable or function, and `members` each of a field or a method.
pub fn check_snippet(
    file: &SourceFile,
    script: &Block,
    rust_names: &[Name],
    members: &[Name],
) -> Vec<Diagnostic> {
    let mut checker = Checker::new(file, Types::default(), HashMap::default());
    checker.is_snippet = true;
    checker.scopes.start_file();
    for name in rust_names {
        if checker.scopes.find(&name.text).is_none() {
            checker.declare(name, Type::ERROR, VarKind::Local);
        }
    }
    checker.block(script, Usage::Optional);
    // Rust's values are rustc's to check, also where they stand for a size or a routine.
    let is_about_rust = |error: &Diagnostic| {
        let mut spans = error.labels.iter().map(|(span, _)| span).chain([&error.span]);
        spans.any(|span| {
            rust_names
                .iter()
                .chain(members)
                .any(|name| span.bytes().contains(&(name.span.start as usize)))
        })
    };
    checker.diagnostics.retain(|error| error.is_error() && !is_about_rust(error));
    checker.diagnostics
}
