//! Resolves names, infers types in program order, and chooses among the readings of a form.

mod arrays;
mod calls;
mod chains;
mod constants;
mod constraints;
mod control;
mod edits;
mod expr;
mod library;
mod literals;
mod modules;
mod routines;
mod scopes;
mod snippet;
mod stmt;

use foldhash::HashMap;

use constraints::Constraint;
use modules::Exports;
use routines::{RoutineContext, Routines};
use scopes::{Binding, Scopes};
pub use snippet::check_snippet;

use super::ast;
use super::hir::{Block, Expr, ExprKind, Op, Script};
use super::modules::Modules;
use super::types::{Kind, Type, Types};
use crate::{Diagnostic, SourceFile, Span};

/// How often a script is checked, each time with what later uses told about `[]` and `{=}`.
const PASSES: usize = 8;

pub fn check(file: &SourceFile, main: &ast::Block, modules: &Modules) -> (Script, Vec<Diagnostic>) {
    let mut checker = Checker::new(file, Types::default(), HashMap::default());
    checker.file(main, modules);
    for _ in 1..PASSES {
        let uninferred = checker.uninferred;
        if uninferred == 0 {
            break;
        }
        checker = Checker::new(file, checker.script.types, checker.empties);
        checker.file(main, modules);
        if checker.uninferred >= uninferred {
            break;
        }
    }
    checker.finish(main.span);
    (checker.script, checker.diagnostics)
}

/// What becomes of an expression's value.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Usage {
    Dropped,
    /// It is the result of a routine, if there is one.
    Optional,
    Needed,
}

struct Checker<'a> {
    file: &'a SourceFile,
    script: Script,
    diagnostics: Vec<Diagnostic>,
    scopes: Scopes,
    routines: Routines,
    context: RoutineContext,
    /// What each used file exports.
    exports: Vec<Exports>,
    /// The names that the file being checked has from others, each with its `use`.
    imports: HashMap<String, (Binding, Span)>,
    /// The types of the number literals in the statements that are being checked.
    literals: Vec<Type>,
    constraints: Vec<(Constraint, Type, Span)>,
    /// The type of each `[]` and `{=}`.
    empties: HashMap<Span, Type>,
    /// Whether what stands after `some` is a count, by its place.
    counts: HashMap<Span, bool>,
    /// How often a type was needed before any use had told it.
    uninferred: usize,
    reads: usize,
    is_snippet: bool,
    /// How many expressions so far have had a type that is not known.
    unknown_values: usize,
}

impl<'a> Checker<'a> {
    fn new(file: &'a SourceFile, types: Types, empties: HashMap<Span, Type>) -> Self {
        let (vars, routines, constants) = (Vec::new(), Vec::new(), Vec::new());
        Self {
            file,
            script: Script {
                types,
                vars,
                routines,
                constants,
                header: String::new(),
                main: Block::default(),
            },
            diagnostics: Vec::new(),
            scopes: Scopes::default(),
            routines: Routines::default(),
            context: RoutineContext::default(),
            exports: Vec::new(),
            imports: HashMap::default(),
            literals: Vec::new(),
            constraints: Vec::new(),
            empties,
            counts: HashMap::default(),
            uninferred: 0,
            reads: 0,
            is_snippet: false,
            unknown_values: 0,
        }
    }

    fn file(&mut self, main: &ast::Block, modules: &'a Modules) {
        let used: Vec<_> = modules.all.iter().flat_map(|used| self.module(used, modules)).collect();
        let header = header(&main.stmts);
        self.script.header = header.join("\n");
        self.script.main = self.top_level(&main.stmts[header.len()..], main.span, modules);
        self.script.main.stmts.splice(..0, used);
    }

    /// The statements of one file, which see no other file's names but those that they `use`.
    fn top_level(&mut self, stmts: &[ast::Stmt], span: Span, modules: &Modules) -> Block {
        self.scopes.start_file();
        self.routines.start_file(stmts);
        self.import(stmts, modules);
        let block = self.statements(stmts, span, Usage::Dropped);
        self.check_waiting_routines();
        self.find_closed_routines();
        block
    }

    fn finish(&mut self, whole: Span) {
        self.script.types.settle_all();
        if self.check_type_sizes(whole) {
            self.check_constraints();
        }
    }

    fn types(&self) -> &Types {
        &self.script.types
    }

    fn kind(&self, ty: Type) -> Kind {
        self.types().kind(ty).clone()
    }

    fn add_type(&mut self, kind: Kind) -> Type {
        self.script.types.add(kind)
    }

    fn unknown(&mut self) -> Type {
        self.add_type(Kind::Unknown)
    }

    fn array_of(&mut self, item: Type) -> Type {
        self.add_type(Kind::Array(item))
    }

    /// A type in a sentence: "an `int`".
    fn a(&self, ty: Type) -> String {
        let name = self.types().name(ty);
        match self.types().kind(ty) {
            Kind::Array(_) => format!("an array `{name}`"),
            Kind::Static(..) => format!("a static array `{name}`"),
            Kind::Tuple(_) => format!("a tuple `{name}`"),
            Kind::Dict(..) => format!("a dictionary `{name}`"),
            Kind::Routine(_) => format!("a routine `{name}`"),
            Kind::Nothing => "no value".to_owned(),
            _ if name.starts_with(['i', 'f']) => format!("an `{name}`"),
            _ => format!("a `{name}`"),
        }
    }

    /// The source text at `span` to quote in a hint, or `placeholder` if it is too long.
    fn quote(&self, span: Span, placeholder: &'a str) -> &'a str {
        let text = self.file.text.get(span.bytes());
        text.filter(|text| text.len() <= 30 && !text.contains('\n')).unwrap_or(placeholder)
    }

    /// Reports an error, and gives what stands in for the faulty code.
    fn fail(&mut self, diagnostic: Diagnostic) -> Expr {
        let span = diagnostic.span;
        self.diagnostics.push(diagnostic);
        invalid(span)
    }

    /// Reports that `found` has the wrong type, unless that is due to an earlier error.
    fn wrong_type(&mut self, found: &Expr, wanted: &str, help: Option<&str>) -> Expr {
        match self.types().kind(found.ty) {
            Kind::Error => invalid(found.span),
            Kind::Unknown => self.uninferred_type(found.span),
            _ => {
                let message = format!("{wanted}, but this is {}", self.a(found.ty));
                let error = Diagnostic::error(found.span, message);
                self.fail(Diagnostic { help: help.map(str::to_owned), ..error })
            }
        }
    }

    /// Reports that a type is needed which no use has told so far.
    fn uninferred_type(&mut self, span: Span) -> Expr {
        self.context.has_uninferred_type = true;
        if !self.context.is_unused && !self.is_snippet {
            self.uninferred += 1;
            let error = Diagnostic::error(span, "nothing tells the type of this");
            self.diagnostics.push(error.help("declare it, as in `a: [int] = []` or `(x: int) =>`"));
        }
        Expr { ty: self.unknown(), ..invalid(span) }
    }

    /// Gives `value` the type `wanted`. `role` starts the message if it cannot have it, as in
    /// "an index must be".
    fn coerce(&mut self, value: Expr, wanted: Type, role: &str) -> Expr {
        let value = self.array_if_wanted(value, wanted);
        let (span, given) = (value.span, value.ty);
        if self.types().is(given, Type::NEVER) {
            return value;
        }
        let converts = self.types().needs_conversion(given, wanted);
        if !self.script.types.accept(given, wanted) && !self.meet_in_snippet(given, wanted) {
            let message = format!("{role} {}, but this is {}", self.a(wanted), self.a(given));
            let help = self.conversion_help(&value, wanted);
            return self.fail(Diagnostic { help, ..Diagnostic::error(span, message) });
        }
        self.check_routines_if_inferred(wanted);
        if converts { Expr::op(Op::Convert, vec![value], wanted, span) } else { value }
    }

    fn conversion_help(&self, value: &Expr, wanted: Type) -> Option<String> {
        let (types, given) = (self.types(), value.ty);
        let is_cast = types.is_number(given) && types.is_number(wanted)
            || types.is(wanted, Type::STR) && types.is_small(given)
            || types.is(given, Type::STR)
                && types.is_number(wanted)
                && !matches!(value.kind, ExprKind::Str(_));
        if is_cast {
            let text = self.quote(value.span, "x");
            let text = if text.contains(' ') { format!("({text})") } else { text.to_owned() };
            return Some(format!("convert it: `{text} as {}`", types.name(wanted)));
        }
        let length = types.static_length(wanted).filter(|_| types.item(given).is_some())?;
        Some(format!("a static array is written with its size, as in `{length} [x, y]`"))
    }

    /// Gives all `values` one type.
    fn coerce_alike(&mut self, values: Vec<Expr>, role: &str) -> (Vec<Expr>, Type) {
        let ty = self.common_type(values.iter().map(|value| value.ty));
        (values.into_iter().map(|value| self.coerce(value, ty, role)).collect(), ty)
    }

    fn common_type(&mut self, types: impl Iterator<Item = Type>) -> Type {
        let widen = |a: Type, b| if a == Type::ERROR { b } else { self.script.types.widest(a, b) };
        types.reduce(widen).unwrap_or_else(|| self.unknown())
    }

    /// The item type of `array`, which the form `word` works on.
    fn item_type(&mut self, array: &Expr, word: &str) -> Type {
        if let Some(item) = self.types().item(array.ty) {
            return item;
        }
        let help = self
            .types()
            .is(array.ty, Type::RANGE)
            .then_some("a range cannot be changed; `a: [int] = 1..9` makes an array of it");
        self.wrong_type(array, &format!("{word} needs an array"), help).ty
    }

    /// The type of a number literal, which the rest of its statement may still decide.
    fn literal_type(&mut self, kind: Kind) -> Type {
        let ty = self.add_type(kind);
        self.literals.push(ty);
        ty
    }

    /// Runs `check`, after which the literals in it that nothing asked for are `int` or `real`.
    fn settling<T>(&mut self, check: impl FnOnce(&mut Self) -> T) -> T {
        let start = self.literals.len();
        let checked = check(self);
        let literals = self.literals.split_off(start);
        for &literal in &literals {
            self.script.types.settle_literal(literal, literals[0]);
        }
        checked
    }
}

/// The comments at the top of a file, unless they are about a routine.
fn header(stmts: &[ast::Stmt]) -> Vec<&str> {
    let comments = stmts.iter().map_while(|stmt| match stmt {
        ast::Stmt::Comment(text) => Some(text.as_str()),
        _ => None,
    });
    let comments: Vec<_> = comments.collect();
    match stmts.get(comments.len()) {
        Some(ast::Stmt::Gap | ast::Stmt::Const { .. } | ast::Stmt::Use { .. }) => comments,
        _ => Vec::new(),
    }
}

fn invalid(span: Span) -> Expr {
    Expr { kind: ExprKind::Invalid, ty: Type::ERROR, span }
}

/// "1 item", "2 items".
fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
