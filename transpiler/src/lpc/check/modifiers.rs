//! Modifiers, and the default visibility.

use super::checker::Checker;
use crate::Span;
use crate::lpc::ast::Modifiers;
use crate::lpc::hir::Visibility;

/// What a modifier stands before.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Subject {
    Function,
    Variable,
    Struct,
}

/// The visibilities among `modifiers`, the narrowest first.
fn stated(
    modifiers: Modifiers,
    subject: Subject,
) -> impl Iterator<Item = (Visibility, &'static str)> {
    // On a variable, `static` means `nosave`.
    let is_static = modifiers.is_static && subject == Subject::Function;
    let all = [
        (modifiers.private, Visibility::Private, "private"),
        (modifiers.protected, Visibility::Protected, "protected"),
        (is_static, Visibility::Static, "static"),
        (modifiers.public, Visibility::Public, "public"),
        (modifiers.visible, Visibility::Visible, "visible"),
    ];
    all.into_iter().filter_map(|(is_set, visibility, word)| is_set.then_some((visibility, word)))
}

/// The narrowest visibility among `modifiers`.
pub fn narrowest(modifiers: Modifiers, subject: Subject) -> Option<Visibility> {
    stated(modifiers, subject).next().map(|(visibility, _)| visibility)
}

impl Checker<'_> {
    /// The visibility of a definition, whose modifiers must suit it and each other.
    pub fn visibility(&mut self, modifiers: Modifiers, subject: Subject, span: Span) -> Visibility {
        let (noun, default) = match subject {
            Subject::Function => ("function", self.defaults.functions),
            Subject::Variable => ("variable", self.defaults.variables),
            Subject::Struct => ("struct", self.defaults.structs),
        };
        let misplaced = [
            (modifiers.nosave && subject != Subject::Variable, "nosave"),
            (modifiers.varargs && subject != Subject::Function, "varargs"),
            (modifiers.is_async && subject != Subject::Function, "async"),
            (modifiers.is_virtual, "virtual"),
        ];
        for (_, word) in misplaced.into_iter().filter(|&(is_misplaced, _)| is_misplaced) {
            self.error(span, format!("a {noun} cannot be `{word}`"));
        }
        let mut stated = stated(modifiers, subject);
        let Some((visibility, word)) = stated.next() else { return default };
        if let Some((_, other)) = stated.next() {
            self.error(span, format!("a {noun} cannot be both `{word}` and `{other}`"));
        }
        visibility
    }

    /// `default private variables public functions;`
    pub fn set_defaults(&mut self, [functions, variables, structs]: [Modifiers; 3], span: Span) {
        if [functions, variables, structs].iter().any(|m| m.nomask || m.nosave || m.varargs) {
            self.error(span, "only a visibility can be the default");
        }
        self.defaults.functions = narrowest(functions, Subject::Function).unwrap_or_default();
        self.defaults.variables = narrowest(variables, Subject::Variable).unwrap_or_default();
        self.defaults.structs = narrowest(structs, Subject::Struct).unwrap_or_default();
    }
}
