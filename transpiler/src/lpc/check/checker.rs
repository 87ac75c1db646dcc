//! The state of checking one program, and how errors are reported.

use std::sync::Arc;

use foldhash::{HashMap, HashSet};

use super::function::Declaration;
use super::interface::{Interface, Namespace, Parent, Tables};
use super::recovery::SkippedCode;
use super::runtime_checks::Checking;
use super::scope::Frame;
use crate::lpc::ast::{self, Lint};
use crate::lpc::hir::{
    Constant, Function, Global, Library, Member, ProgramId, StructDef, Visibility,
};
use crate::lpc::limits::{CHAIN_LENGTH, CHECK_ERRORS};
use crate::{Diagnostic, FileId, Options, Severity, Span};

/// What is settled before a program is checked.
pub struct Environment<'a> {
    pub id: ProgramId,
    pub name: String,
    pub skipped_code: SkippedCode,
    /// One for each `inherit`.
    pub parents: Vec<&'a Arc<Interface>>,
    pub simul_efuns: Option<&'a Interface>,
    /// Holds the parents and the simul-efuns.
    pub library: &'a Library,
    pub options: &'a Options,
}

/// The visibility of definitions that state none.
#[derive(Clone, Copy, Default)]
pub struct Defaults {
    pub functions: Visibility,
    pub variables: Visibility,
    pub structs: Visibility,
}

/// Goes through a program from top to bottom. After an error it carries on with a placeholder.
pub struct Checker<'a> {
    pub environment: Environment<'a>,
    pub pragmas: ast::Pragmas,
    pub checking: Checking,
    pub mentions_coroutines: bool,
    /// The definition that is being checked.
    pub item: Option<&'a ast::Item>,
    pub macro_values: Option<&'a HashMap<Span, (String, FileId)>>,
    pub constants: HashMap<Span, Constant>,
    pub defaults: Defaults,
    pub parents: Vec<Parent>,
    /// The program's own definitions so far.
    pub own: Tables,
    pub structs: Vec<StructDef>,
    /// The structs that are declared and not yet defined, by index.
    pub open_structs: Vec<usize>,
    pub globals: Vec<Global>,
    /// The global whose initial value is being checked. Only `#'` can name it yet.
    pub new_global: Option<(&'a str, Member)>,
    /// A slot for each function, filled when it is declared.
    pub functions: Vec<Option<Function>>,
    /// The slot of each function, also of those further down, and the place of its name.
    pub function_slots: HashMap<&'a str, (usize, Span)>,
    /// The latest prototype or definition of each name so far.
    pub declarations: HashMap<&'a str, Declaration<'a>>,
    /// The names that untyped code has called before any declaration.
    pub presumed: HashSet<&'a str>,
    /// The innermost function or closure.
    pub frame: Frame<'a>,
    /// The frames around it, outermost first.
    pub outer_frames: Vec<Frame<'a>>,
    /// The summed lengths of the chains around the current place.
    chain_length: usize,
    pub errors: Vec<Diagnostic>,
    pub warnings: Vec<Diagnostic>,
    /// In a macro expression, each mention of a Rust name so far.
    pub rust_names: Option<Vec<ast::Name>>,
    /// Each `({type}) value` so far.
    pub declared_casts: Vec<Span>,
}

impl<'a> Checker<'a> {
    pub fn new(environment: Environment<'a>) -> Self {
        Self {
            environment,
            pragmas: ast::Pragmas::default(),
            checking: Checking::default(),
            mentions_coroutines: false,
            item: None,
            macro_values: None,
            constants: HashMap::default(),
            defaults: Defaults::default(),
            parents: Vec::new(),
            own: Tables::default(),
            structs: Vec::new(),
            open_structs: Vec::new(),
            globals: Vec::new(),
            new_global: None,
            functions: Vec::new(),
            function_slots: HashMap::default(),
            declarations: HashMap::default(),
            presumed: HashSet::default(),
            frame: Frame::default(),
            outer_frames: Vec::new(),
            chain_length: 0,
            errors: Vec::new(),
            warnings: Vec::new(),
            rust_names: None,
            declared_casts: Vec::new(),
        }
    }

    pub fn report(&mut self, error: Diagnostic) {
        match self.errors.len() {
            _ if !error.is_error() => {
                self.warnings.extend((self.warnings.len() < CHECK_ERRORS).then_some(error));
            }
            ..CHECK_ERRORS => self.errors.push(error),
            CHECK_ERRORS => {
                let message = format!("more than {CHECK_ERRORS} errors; the rest are not shown");
                self.errors.push(Diagnostic::error(error.span, message));
            }
            _ => {}
        }
    }

    pub fn error(&mut self, span: Span, message: impl Into<String>) {
        self.report(Diagnostic::error(span, message));
    }

    /// Reports what is an error under `#pragma pedantic`, and otherwise the warning `lint`.
    pub fn report_doubtful(&mut self, lint: Lint, warning: Diagnostic) {
        if self.pragmas.pedantic {
            self.report(pedantic(warning));
        } else if self.pragmas.warns(lint) {
            self.report(warning);
        }
    }

    /// Warns of the use of something that is marked `deprecated`.
    pub fn report_deprecated(&mut self, name: &str, span: Span) {
        if self.pragmas.warns(Lint::Deprecated) {
            self.report(Diagnostic::warning(span, format!("`{name}` is deprecated")));
        }
    }

    /// Reports the unknown name at `span`, unless a syntax error may be to blame. The search for a
    /// suggestion is slow, so `describe` runs only if its result is shown.
    pub fn report_unknown(&mut self, span: Span, describe: impl FnOnce(&Self) -> Diagnostic) {
        if !self.environment.skipped_code.may_hide(span) && self.errors.len() <= CHECK_ERRORS {
            self.report(describe(self));
        }
    }

    /// The error for using a name that a parent keeps private, if one does.
    pub fn private_error<T: Namespace>(&self, name: &str, span: Span) -> Option<Diagnostic> {
        self.parents.iter().find_map(|Parent { interface, .. }| {
            let symbol = T::table(&interface.own).get(name)?;
            let error =
                Diagnostic::error(span, format!("`{name}` is private to `{}`", interface.name))
                    .label(symbol.span, "declared here")
                    .help("make it `protected` to let heirs use it");
            (symbol.visibility == Visibility::Private).then_some(error)
        })
    }

    pub fn report_duplicate(&mut self, name: &ast::Name, first: Span) {
        let message = format!("`{}` is defined twice", name.text);
        self.report(Diagnostic::error(name.span, message).label(first, "first defined here"));
    }

    /// The simul-efuns, unless a pragma has turned them off.
    pub fn simul_efuns(&self) -> Option<&'a Interface> {
        self.environment.simul_efuns.filter(|_| !self.pragmas.no_simul_efuns)
    }

    /// Runs `check` on a construct that nests `length` levels deep in the checked tree.
    pub fn within_chain<T>(
        &mut self,
        length: usize,
        span: Span,
        check: impl FnOnce(&mut Self) -> T,
    ) -> Option<T> {
        if self.chain_length + length > CHAIN_LENGTH {
            let message = format!("more than {CHAIN_LENGTH} operators or branches in a row");
            self.report(Diagnostic::error(span, message).help("split it into several statements"));
            return None;
        }
        self.chain_length += length;
        let checked = check(self);
        self.chain_length -= length;
        Some(checked)
    }
}

/// The error that `#pragma pedantic` makes of a warning.
pub fn pedantic(warning: Diagnostic) -> Diagnostic {
    Diagnostic { severity: Severity::Error, ..warning }.help("`#pragma pedantic` is in force")
}
