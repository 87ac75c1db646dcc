//! A program and its definitions.

use super::comments;
use super::cursor::{Cursor, Result};
use crate::Diagnostic;
use crate::lpc::ast::{
    Function, Inherit, Item, ItemKind, Modifiers, Name, Program, StructDef, Type, Variable,
};
use crate::lpc::preprocess::Kind;

/// What the modifiers of an `inherit` or a `default` can be limited to.
const GROUPS: [&str; 3] = ["functions", "variables", "structs"];

fn flag(modifiers: &mut Modifiers, kind: Kind) -> Option<&mut bool> {
    Some(match kind {
        Kind::Private => &mut modifiers.private,
        Kind::Protected => &mut modifiers.protected,
        Kind::Static => &mut modifiers.is_static,
        Kind::Public => &mut modifiers.public,
        Kind::Visible => &mut modifiers.visible,
        Kind::Nomask => &mut modifiers.nomask,
        Kind::Nosave => &mut modifiers.nosave,
        Kind::Varargs => &mut modifiers.varargs,
        Kind::Virtual => &mut modifiers.is_virtual,
        Kind::Deprecated => &mut modifiers.deprecated,
        Kind::Async => &mut modifiers.is_async,
        _ => return None,
    })
}

pub fn is_modifier(kind: Kind) -> bool {
    flag(&mut Modifiers::default(), kind).is_some()
}

impl Cursor<'_> {
    pub fn program(&mut self) -> Program {
        let mut items = Vec::new();
        while !self.at(Kind::End) {
            if !self.eat(Kind::Semicolon) {
                items.extend(self.recovering(Self::item));
            }
        }
        Program {
            file: self.input.file,
            comments: comments::lines(&self.input.head),
            pragmas: self.pragmas(),
            items,
            includes: std::mem::take(&mut self.input.includes),
            included_names: std::mem::take(&mut self.input.included_names),
            mentions_coroutines: (self.input.tokens.iter())
                .any(|token| matches!(token.kind, Kind::Async | Kind::Coroutine)),
            macro_values: std::mem::take(&mut self.macro_values),
        }
    }

    fn item(&mut self) -> Result<Item> {
        let (start, pragmas) = (self.span(), self.pragmas());
        self.item_pragmas = pragmas;
        let above = self.comments_ahead();
        let kind = self.item_kind()?;
        let beside = self.comments_behind();
        let mut comments = self.comment_lines(above);
        comments.extend(self.comment_lines(beside));
        let pragmas_within = std::mem::take(&mut self.pragmas_within);
        Ok(Item { kind, comments, pragmas, pragmas_within, span: self.since(start) })
    }

    fn item_kind(&mut self) -> Result<ItemKind> {
        if self.eat(Kind::Default) {
            let [functions, variables, structs] = self.grouped_modifiers();
            self.semicolon()?;
            return Ok(ItemKind::DefaultVisibility { functions, variables, structs });
        }
        if self.at_inherit() {
            return self.inherit().map(ItemKind::Inherit);
        }
        let modifiers = self.modifiers();
        let has_members =
            matches!(self.peek(2), Kind::OpenBrace | Kind::OpenParen | Kind::Semicolon);
        if self.at(Kind::Struct) && has_members {
            return self.struct_definition(modifiers).map(ItemKind::Struct);
        }
        let ty = self.optional_type()?;
        if self.peek(1) == Kind::OpenParen && (ty.is_some() || self.at(Kind::Name)) {
            return self.function(modifiers, ty).map(ItemKind::Function);
        }
        let Some(ty) = ty else { return Err(self.fail(self.not_a_definition())) };
        let variables = self.variables(ty)?;
        self.semicolon()?;
        Ok(ItemKind::Globals(modifiers, variables))
    }

    fn not_a_definition(&self) -> Diagnostic {
        let error = self.expectation("a definition");
        match self.kind() {
            Kind::Name => {
                error.help("a variable needs a type, and statements belong in a function")
            }
            Kind::CloseBrace => error.help("there is no `{` for this `}`"),
            kind if kind.is_word() => {
                error.help("statements belong in a function, such as `void main()`")
            }
            _ => error,
        }
    }

    fn modifiers(&mut self) -> Modifiers {
        let mut modifiers = Modifiers::default();
        while let Some(flag) = flag(&mut modifiers, self.kind()) {
            *flag = true;
            self.advance();
        }
        modifiers
    }

    fn group_at(&self, position: usize) -> Option<usize> {
        GROUPS.iter().position(|group| self.token_at(position).is_name(group))
    }

    fn at_inherit(&self) -> bool {
        let is_prefix =
            |&at: &usize| is_modifier(self.token_at(at).kind) || self.group_at(at).is_some();
        let after = (self.position..).find(|at| !is_prefix(at));
        after.is_some_and(|at| self.token_at(at).kind == Kind::Inherit)
    }

    /// `private variables public functions`, as one set for each of the [`GROUPS`].
    fn grouped_modifiers(&mut self) -> [Modifiers; 3] {
        let mut sets = [Modifiers::default(); 3];
        let mut add = |kinds: &mut Vec<Kind>, groups: std::ops::Range<usize>| {
            for kind in kinds.drain(..) {
                let flags = sets[groups.clone()].iter_mut().filter_map(|set| flag(set, kind));
                flags.for_each(|flag| *flag = true);
            }
        };
        let mut kinds = Vec::new();
        loop {
            match self.group_at(self.position) {
                Some(group) => add(&mut kinds, group..group + 1),
                None if is_modifier(self.kind()) => kinds.push(self.kind()),
                None => break,
            }
            self.advance();
        }
        add(&mut kinds, 0..GROUPS.len());
        sets
    }

    /// `virtual private variables inherit "/lib/" "thing";`
    fn inherit(&mut self) -> Result<Inherit> {
        let sets = self.grouped_modifiers();
        self.expect(Kind::Inherit)?;
        let start = self.span();
        let path = Name { text: self.constant_string()?, span: self.since(start) };
        self.semicolon()?;
        let is_virtual = sets.iter().any(|set| set.is_virtual);
        let [functions, variables, structs] =
            sets.map(|set| Modifiers { is_virtual: false, ..set });
        Ok(Inherit { path, is_virtual, functions, variables, structs })
    }

    /// `"a" + ("b" "c")`
    fn constant_string(&mut self) -> Result<String> {
        let parts = self.separated(Kind::Plus, |this| {
            let opening = this.span();
            if this.eat(Kind::OpenParen) {
                let text = this.nested(Self::constant_string)?;
                return this.close(&[Kind::CloseParen], opening).map(|()| text);
            }
            match this.at(Kind::StringLiteral) {
                true => Ok(this.string()),
                false => Err(this.expected("the path of a program, in quotes")),
            }
        })?;
        Ok(parts.concat())
    }

    /// `struct Child (Base) { int a, b; };` or `struct Later;`
    fn struct_definition(&mut self, modifiers: Modifiers) -> Result<StructDef> {
        self.advance();
        let name = self.name("the name of a struct")?;
        if self.eat(Kind::Semicolon) {
            return Ok(StructDef { modifiers, name, base: None, members: None });
        }
        let base = self.after(Kind::OpenParen, |this| {
            let base = this.name("the name of the base struct")?;
            this.expect(Kind::CloseParen).map(|_| base)
        })?;
        let opening = self.expect(Kind::OpenBrace)?;
        let mut members = Vec::new();
        while !self.at_block_end() {
            members.extend(self.recovering(Self::members).into_iter().flatten());
        }
        self.close_block(opening);
        self.semicolon()?;
        Ok(StructDef { modifiers, name, base, members: Some(members) })
    }

    fn members(&mut self) -> Result<Vec<Variable>> {
        let mut members = self.declaration()?;
        for value in members.iter_mut().filter_map(|member| member.value.take()) {
            let error =
                Diagnostic::error(value.span, "a struct member cannot have an initial value");
            self.report(error.help("give it in the literal that makes the struct"));
        }
        self.semicolon()?;
        Ok(members)
    }

    /// `twice(int n) { ... }` or `twice(int n);`
    fn function(&mut self, modifiers: Modifiers, result: Option<Type>) -> Result<Function> {
        self.function = Some(self.token().text);
        let function = self.name("a name").and_then(|name| {
            let parameters = self.parameters()?;
            let body = match self.kind() {
                Kind::OpenBrace => Some(self.block()?),
                _ if self.eat(Kind::Semicolon) => None,
                _ => return Err(self.expected("`{` or `;`")),
            };
            Ok(Function { modifiers, result, name, parameters, body })
        });
        self.function = None;
        function
    }
}
