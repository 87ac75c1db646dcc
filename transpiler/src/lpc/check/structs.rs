//! Struct definitions and literals.

use foldhash::HashMap;

use super::checker::Checker;
use super::expr::placeholder;
use super::interface::{self, Symbol};
use super::modifiers::Subject;
use super::types;
use crate::diagnostic::counted;
use crate::lpc::ast;
use crate::lpc::hir::{Expr, ExprKind, StructDef, StructRef, Type};
use crate::{Diagnostic, Span};

fn empty_struct(name: &str) -> StructDef {
    let name = name.to_owned();
    StructDef { name, comments: Vec::new(), is_standard: false, base: None, members: Vec::new() }
}

/// The members of a struct that the driver defines for every program.
fn standard_members(name: &str) -> Option<Vec<(String, Type)>> {
    let groups = match name {
        "to_type_options" => {
            [("source_encoding target_encoding", Type::String), ("keep_zero", Type::Int)]
        }
        "compile_string_options" => [
            ("functions variables structs", types::either(&Type::Mapping, &Type::Closure)),
            (
                "use_object_functions use_object_variables use_object_structs \
                 compile_expression compile_block as_async detect_end",
                Type::Int,
            ),
        ],
        _ => return None,
    };
    let members = groups
        .iter()
        .flat_map(|(names, ty)| names.split(' ').map(|name| (name.to_owned(), ty.clone())));
    Some(members.collect())
}

impl<'a> Checker<'a> {
    pub fn struct_def(&self, reference: StructRef) -> &StructDef {
        if reference.program == self.environment.id {
            &self.structs[reference.index]
        } else {
            &self.environment.library[reference.program].structs[reference.index]
        }
    }

    /// Whether `derived` is `base`, or extends it.
    pub fn extends(&self, derived: StructRef, base: StructRef) -> bool {
        let standard_name =
            |s| Some(self.struct_def(s)).filter(|it| it.is_standard).map(|it| &it.name);
        let is_base =
            |s| s == base || standard_name(s).is_some_and(|it| Some(it) == standard_name(base));
        std::iter::successors(Some(derived), |&s| self.struct_def(s).base).any(is_base)
    }

    /// Finds a struct of the program (`::name`), of the simul-efuns (`sefun::name`) or of the driver
    /// (`efun::name`). A plain name is the first of these.
    pub fn find_struct(&mut self, name: &ast::Name) -> Option<StructRef> {
        let (prefix, text) = match name.text.split_once("::") {
            Some((prefix, text)) => (Some(prefix), text),
            None => (None, name.text.as_str()),
        };
        let looks_in = |place| prefix.is_none_or(|prefix| prefix == place);
        let own = || {
            self.own
                .structs
                .get(text)
                .cloned()
                .or_else(|| interface::inherited(&self.parents, text))
        };
        let found = (looks_in("").then(own).flatten())
            .or_else(|| {
                self.simul_efuns().filter(|_| looks_in("sefun"))?.exports().get(text).cloned()
            })
            .map(|Symbol { member, .. }| StructRef { program: member.program, index: member.index })
            .or_else(|| looks_in("efun").then(|| self.standard_struct(text)).flatten());
        if found.is_none() {
            self.report_unknown(name.span, |checker| {
                let own = checker.own.structs.keys().map(|name| &**name);
                checker.private_error::<()>(text, name.span).unwrap_or_else(|| {
                    Diagnostic::error(name.span, format!("cannot find the struct `{}`", name.text))
                        .suggest(
                            text,
                            own.chain(interface::inherited_names::<()>(&checker.parents)),
                        )
                })
            });
        }
        found
    }

    /// This program's copy of one of the driver's structs, made on first use.
    fn standard_struct(&mut self, name: &str) -> Option<StructRef> {
        let known = self.structs.iter().position(|it| it.is_standard && it.name == name);
        let index = known.or_else(|| {
            let members = standard_members(name)?;
            self.structs.push(StructDef { is_standard: true, members, ..empty_struct(name) });
            Some(self.structs.len() - 1)
        })?;
        Some(StructRef { program: self.environment.id, index })
    }

    /// `struct Name;` or `struct Name (Base) { ... };`
    pub fn struct_definition(&mut self, definition: &ast::StructDef, comments: &[String]) {
        let name = &definition.name;
        let visibility = self.visibility(definition.modifiers, Subject::Struct, name.span);
        let base = definition.base.as_ref().and_then(|base| self.base_struct(base));
        let inherited = interface::inherited::<()>(&self.parents, &name.text);
        let own = self.own.structs.get(name.text.as_str());
        let open = own.map(|own| own.member.index).filter(|i| self.open_structs.contains(i));
        if let (None, Some(first)) = (open, own.or(inherited.as_ref())) {
            if definition.members.is_some() {
                self.report_duplicate(name, first.span);
            }
            return;
        }

        let index = open.unwrap_or_else(|| {
            self.open_structs.push(self.structs.len());
            self.structs.push(empty_struct(&name.text));
            self.structs.len() - 1
        });
        let symbol =
            Symbol { visibility, ..Symbol::own(self.environment.id, index, name.span, ()) };
        self.own.structs.insert(name.text.as_str().into(), symbol);
        if let Some(members) = &definition.members {
            let members = self.struct_members(base, members);
            let comments = comments.to_vec();
            self.structs[index] = StructDef { comments, base, members, ..empty_struct(&name.text) };
            self.open_structs.retain(|&open| open != index);
        }
    }

    fn base_struct(&mut self, name: &ast::Name) -> Option<StructRef> {
        let base = self.find_struct(name)?;
        if base.program == self.environment.id && self.open_structs.contains(&base.index) {
            self.error(
                name.span,
                format!("`struct {}` must be defined before it is extended", name.text),
            );
            return None;
        }
        Some(base)
    }

    fn struct_members(
        &mut self,
        base: Option<StructRef>,
        declared: &[ast::Variable],
    ) -> Vec<(String, Type)> {
        let mut members =
            base.map(|base| self.struct_def(base).members.clone()).unwrap_or_default();
        let mut places: HashMap<String, Option<Span>> =
            members.iter().map(|(name, _)| (name.clone(), None)).collect();
        for member in declared {
            let ast::Name { text, span } = &member.name;
            match places.insert(text.clone(), Some(*span)) {
                Some(Some(first)) => self.report_duplicate(&member.name, first),
                Some(None) => self.error(*span, format!("the base already has a member `{text}`")),
                None => members.push((text.clone(), self.variable_type(member))),
            }
        }
        members
    }

    pub fn report_open_structs(&mut self) {
        if !self.environment.skipped_code.is_none() {
            return;
        }
        for index in std::mem::take(&mut self.open_structs) {
            let name = self.structs[index].name.as_str();
            let message = format!("`struct {name}` is declared but never defined");
            self.error(self.own.structs[name].span, message);
        }
    }

    pub fn member_index(&self, structure: StructRef, name: &str) -> Option<usize> {
        self.struct_def(structure).members.iter().position(|(member, _)| member == name)
    }

    pub fn report_unknown_member(&mut self, structure: StructRef, name: &str, span: Span) {
        self.report_unknown(span, |checker| {
            let definition = checker.struct_def(structure);
            let members = Vec::from_iter(definition.members.iter().map(|(name, _)| name.as_str()));
            let message = format!("`struct {}` has no member `{name}`", definition.name);
            let error = Diagnostic::error(span, message);
            match members.len() {
                1..=8 => error.help(format!("it has `{}`", members.join("`, `"))),
                _ => error,
            }
            .suggest(name, members)
        });
    }

    /// `(<Name> 1, 2)` or `(<Name> x: 1, y: 2)`
    pub fn struct_literal(
        &mut self,
        name: &ast::Name,
        given: &'a [(Option<ast::Name>, ast::Expr)],
        span: Span,
    ) -> Expr {
        let values = Vec::from_iter(given.iter().map(|(_, value)| self.value_or_reference(value)));
        let Some(structure) = self.find_struct(name) else { return placeholder(span) };
        let size = self.struct_def(structure).members.len();
        if given.iter().any(|(label, _)| label.is_some() != given[0].0.is_some()) {
            self.error(span, "either all members of a struct literal are named, or none");
            return placeholder(span);
        }

        let mut is_given = vec![false; size];
        let mut members = Vec::new();
        for (position, ((label, _), value)) in given.iter().zip(values).enumerate() {
            let index = match label {
                Some(label) => self.member_index(structure, &label.text),
                None => Some(position).filter(|&position| position < size),
            };
            match (index, label) {
                (Some(index), Some(label)) if is_given[index] => {
                    self.error(label.span, format!("the member `{}` is given twice", label.text));
                }
                (Some(index), _) => {
                    let (member, ty) = self.struct_def(structure).members[index].clone();
                    let subject = || format!("the member `{member}`");
                    self.expect_fit(&value, &ty, subject);
                    let value = self.checked_anywhere(value, &ty);
                    is_given[index] = true;
                    members.push((index, value));
                }
                (None, Some(label)) => {
                    self.report_unknown_member(structure, &label.text, label.span)
                }
                (None, None) => {
                    let size = counted(size, "member");
                    self.error(value.span, format!("`struct {}` has only {size}", name.text));
                    break;
                }
            }
        }
        Expr { kind: ExprKind::Struct(structure, members), ty: Type::Struct(Some(structure)), span }
    }
}
