//! What `lpc-core` cannot do.
//!
//! Types decide it: each owned value, and each Rust type that is written, is looked at once.

use std::cell::{Cell, RefCell};

use super::{Emitter, Target};
use crate::arr::ast::Scalar;
use crate::arr::limits;
use crate::arr::types::{Kind, Type};
use crate::{Diagnostic, Span};

/// The errors in the item that is being written. They count only if the item is used.
#[derive(Default)]
pub struct Refusals {
    /// The code that is being translated.
    pub span: Cell<Span>,
    pub errors: RefCell<Vec<Diagnostic>>,
}

impl Emitter<'_> {
    /// Whether the array keeps its length. On `lpc-core`, a dynamic array is a slice.
    pub(super) fn has_fixed_length(&self, array: Type) -> bool {
        self.types.static_length(array).is_some() || self.analysis.target == Target::Core
    }

    /// Notes that the code owns a value of this type.
    pub(super) fn note_owned(&self, ty: Type) {
        if self.analysis.target != Target::Core {
            return;
        }
        let what = match self.types.kind(ty) {
            Kind::Array(_) => format!("a dynamic array `{}` of its own", self.types.name(ty)),
            Kind::Scalar(Scalar::Str) => "a string of its own".to_owned(),
            Kind::Dict(..) => "a dictionary".to_owned(),
            Kind::Routine(_) => "a routine that is stored or returned".to_owned(),
            _ if self.types.is_boxed(ty) => {
                format!("a static array of more than {} KiB", limits::INLINE_BYTES >> 10)
            }
            _ => return self.types.parts(ty).into_iter().for_each(|part| self.note_owned(part)),
        };
        self.note_heap(&what);
    }

    pub(super) fn note_heap(&self, what: &str) {
        let help =
            "use a static array such as `8 [int]`, fold or count the items, or use `lpc-runtime`";
        self.refuse(format!("{what} needs the heap, and `lpc-core` has none"), help);
    }

    pub(super) fn note_needs_std(&self, what: &str) {
        let help = "leave that to the Rust around the script, or use `lpc-runtime`";
        self.refuse(
            format!("{what} needs the heap and the standard library, and `lpc-core` has neither"),
            help,
        );
    }

    /// One cause has many effects, so a line gets one error.
    fn refuse(&self, message: String, help: &str) {
        let (span, mut errors) = (self.refusals.span.get(), self.refusals.errors.borrow_mut());
        let line = |span: Span| self.file_of(span).line(span.start);
        if self.analysis.target == Target::Core
            && errors.last().is_none_or(|last| line(last.span) != line(span))
        {
            errors.push(Diagnostic::error(span, message).help(help));
        }
    }
}
