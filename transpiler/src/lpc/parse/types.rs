//! Types, and the declarations that use them.

use super::cursor::{Cursor, Result};
use crate::Diagnostic;
use crate::lpc::ast::{Name, Parameter, Type, TypeKind, Variable};
use crate::lpc::limits::REPEATED_TYPE_PARTS;
use crate::lpc::preprocess::Kind;

const NAMES: [&str; 14] = [
    "bytes",
    "closure",
    "coroutine",
    "float",
    "int",
    "lpctype",
    "lwobject",
    "mapping",
    "mixed",
    "object",
    "status",
    "string",
    "symbol",
    "void",
];

pub fn starts_type(kind: Kind) -> bool {
    use Kind::{Less, Lwobject, Object, StringOrBytes, Struct};
    plain_type(kind).is_some() || matches!(kind, Less | Lwobject | Object | StringOrBytes | Struct)
}

fn plain_type(kind: Kind) -> Option<TypeKind> {
    Some(match kind {
        Kind::Mixed => TypeKind::Mixed,
        Kind::Void => TypeKind::Void,
        Kind::Int | Kind::Status => TypeKind::Int,
        Kind::Float => TypeKind::Float,
        Kind::String => TypeKind::String,
        Kind::Bytes => TypeKind::Bytes,
        Kind::Mapping => TypeKind::Mapping,
        Kind::Closure => TypeKind::Closure,
        Kind::Coroutine => TypeKind::Coroutine,
        Kind::Symbol => TypeKind::Symbol,
        Kind::Lpctype => TypeKind::LpcType,
        _ => return None,
    })
}

/// What a copy of a type holds besides the type itself: inner types, and bytes of names.
fn parts(ty: &Type) -> usize {
    match &ty.kind {
        TypeKind::Object(Some(name)) | TypeKind::LwObject(Some(name)) => name.len(),
        TypeKind::Struct(Some(name)) => name.text.len(),
        TypeKind::Array(item) => 1 + parts(item),
        TypeKind::Union(members) => members.iter().map(|member| 1 + parts(member)).sum(),
        _ => 0,
    }
}

impl Cursor<'_> {
    /// `int|string*`
    pub fn ty(&mut self) -> Result<Type> {
        let first = self.array_type()?;
        if !self.eat(Kind::Or) {
            return Ok(first);
        }
        let start = first.span;
        let mut members = vec![first];
        members.extend(self.separated(Kind::Or, Self::array_type)?);
        Ok(Type { kind: TypeKind::Union(members), span: self.since(start) })
    }

    /// A type, if one comes next. Two names in a row are taken for a misspelt type and a name.
    pub fn optional_type(&mut self) -> Result<Option<Type>> {
        let is_misspelt = self.at(Kind::Name) && self.is_declared_name(1);
        (starts_type(self.kind()) || is_misspelt).then(|| self.ty()).transpose()
    }

    fn is_declared_name(&self, ahead: usize) -> bool {
        let token = self.token_at(self.position + ahead);
        token.kind == Kind::Name && !token.is_name("in") && !token.starts_line
    }

    /// Whether a declaration of locals starts here, be it with a misspelt type.
    pub fn at_declaration(&self) -> bool {
        let is_misspelt = self.at(Kind::Name)
            && self.is_declared_name(1)
            && matches!(self.peek(2), Kind::Assign | Kind::Semicolon | Kind::Comma);
        starts_type(self.kind()) || is_misspelt
    }

    /// `int **`
    fn array_type(&mut self) -> Result<Type> {
        self.measured(|this| {
            let item = this.single_type()?;
            this.stars(item)
        })
    }

    fn stars(&mut self, mut ty: Type) -> Result<Type> {
        while self.eat(Kind::Star) {
            self.wrap()?;
            ty = Type { span: self.since(ty.span), kind: TypeKind::Array(Box::new(ty)) };
        }
        Ok(ty)
    }

    /// `int`, `struct Point`, `object "/room"` or `<int|string>`
    fn single_type(&mut self) -> Result<Type> {
        let span = self.span();
        let kind = if let Some(plain) = plain_type(self.kind()) {
            self.advance();
            plain
        } else if self.eat(Kind::Less) {
            let inner = self.nested(Self::ty)?;
            self.close(&[Kind::Greater], span)?;
            inner.kind
        } else if self.eat(Kind::Struct) {
            let name = (!self.eat(Kind::Mixed)).then(|| self.struct_name());
            TypeKind::Struct(name.transpose()?)
        } else if self.eat(Kind::Object) {
            TypeKind::Object(self.at(Kind::StringLiteral).then(|| self.string()))
        } else if self.eat(Kind::Lwobject) {
            TypeKind::LwObject(self.at(Kind::StringLiteral).then(|| self.string()))
        } else if self.eat(Kind::StringOrBytes) {
            TypeKind::Union(
                [TypeKind::String, TypeKind::Bytes].map(|kind| Type { kind, span }).into(),
            )
        } else {
            self.unknown_type()?;
            TypeKind::Mixed
        };
        Ok(Type { kind, span: self.since(span) })
    }

    /// `Point`, `::Point` or `sefun::Point`
    pub fn struct_name(&mut self) -> Result<Name> {
        let start = self.span();
        let has_prefix = self.at(Kind::Name) && self.peek(1) == Kind::Scope;
        let prefix = if has_prefix { self.advance().text } else { "" };
        let is_qualified = self.eat(Kind::Scope);
        let name = self.name("the name of a struct")?;
        if !is_qualified {
            return Ok(name);
        }
        Ok(Name { text: format!("{prefix}::{}", name.text), span: self.since(start) })
    }

    fn unknown_type(&mut self) -> Result<()> {
        match self.kind() {
            Kind::Name if matches!(self.peek(1), Kind::Name | Kind::Star) => {
                let name = self.advance();
                let error = Diagnostic::error(name.span, format!("unknown type `{}`", name.text));
                self.report(match name.text {
                    "char" | "bool" | "long" | "short" | "unsigned" => error.help("use `int`"),
                    "double" => error.help("use `float`"),
                    other => error.suggest(other, NAMES.into_iter().chain(["return", "else"])),
                });
            }
            _ => return Err(self.expected("a type")),
        }
        Ok(())
    }

    /// `int a = 1, *b`
    pub fn declaration(&mut self) -> Result<Vec<Variable>> {
        let ty = self.ty()?;
        self.variables(ty)
    }

    /// The names after a type. The stars that end the type belong to the first name alone.
    pub fn variables(&mut self, ty: Type) -> Result<Vec<Variable>> {
        let mut base = &ty;
        while let TypeKind::Array(item) = &base.kind {
            base = item;
        }
        let mut variables = vec![self.variable(Some(ty.clone()))?];
        while self.eat(Kind::Comma) {
            let ty = self.repeat(base)?;
            let ty = self.measured(|this| this.stars(ty))?;
            variables.push(self.variable(Some(ty))?);
        }
        Ok(variables)
    }

    /// A copy of a type for a further name.
    fn repeat(&mut self, ty: &Type) -> Result<Type> {
        self.repeated_type_parts += parts(ty);
        if self.repeated_type_parts > REPEATED_TYPE_PARTS {
            let message =
                format!("declarations repeat more than {REPEATED_TYPE_PARTS} parts of types");
            return Err(self.fail(Diagnostic::error(ty.span, message).help("use `mixed`")));
        }
        Ok(ty.clone())
    }

    /// `name` or `name = value`
    pub fn variable(&mut self, ty: Option<Type>) -> Result<Variable> {
        let name = self.name("a name")?;
        if self.at(Kind::OpenBracket) {
            let help = format!("an array is declared as in `int *{} = allocate(10)`", name.text);
            return Err(self.fail(self.expectation("`=` or `;`").help(help)));
        }
        Ok(Variable { ty, name, value: self.after(Kind::Assign, Self::value)? })
    }

    /// `(int a, b = 2, varargs mixed *rest)`
    pub fn parameters(&mut self) -> Result<Vec<Parameter>> {
        let opening = self.expect(Kind::OpenParen)?;
        if self.at(Kind::Void) && self.peek(1) == Kind::CloseParen {
            self.advance();
        }
        let parameters = match self.at(Kind::CloseParen) {
            true => Vec::new(),
            false => self.separated(Kind::Comma, Self::parameter)?,
        };
        self.close(&[Kind::CloseParen], opening)?;
        Ok(parameters)
    }

    fn parameter(&mut self) -> Result<Parameter> {
        let is_rest = self.eat(Kind::Varargs);
        let ty = self.optional_type()?;
        if self.at(Kind::And) {
            let help = "to pass a reference, put the `&` before the argument in the call";
            return Err(self.fail(self.expectation("a name").help(help)));
        }
        Ok(Parameter { is_rest, variable: self.variable(ty)? })
    }
}
