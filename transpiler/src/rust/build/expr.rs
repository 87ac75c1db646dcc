//! Expressions without control flow.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{BinOp, Expr, MacroDelimiter, Member, RangeLimits, Type, UnOp};

use super::{bare_path, ident, type_arguments};

/// A variable, or a path such as `int::add`.
pub fn path(text: &str) -> Expr {
    path_expr(bare_path(text))
}

pub fn path_expr(path: syn::Path) -> Expr {
    Expr::Path(syn::ExprPath { attrs: Vec::new(), qself: None, path })
}

/// `text::<A, B>`.
pub fn path_with(text: &str, types: impl IntoIterator<Item = Type>) -> Expr {
    let mut path = bare_path(text);
    if let Some(last) = path.segments.last_mut() {
        last.arguments = syn::PathArguments::AngleBracketed(turbofish(types));
    }
    path_expr(path)
}

/// `Vec::<i64>::new` or `<[i64; 2]>::default`.
pub fn associated(ty: Type, name: &str) -> Expr {
    if let Type::Path(syn::TypePath { qself: None, mut path, .. }) = ty {
        for segment in &mut path.segments {
            if let syn::PathArguments::AngleBracketed(arguments) = &mut segment.arguments {
                arguments.colon2_token = Some(Default::default());
            }
        }
        path.segments.push(ident(name).into());
        return path_expr(path);
    }
    let qself = syn::QSelf {
        lt_token: Default::default(),
        ty: Box::new(ty),
        position: 0,
        as_token: None,
        gt_token: Default::default(),
    };
    let path = syn::Path { leading_colon: Some(Default::default()), ..bare_path(name) };
    Expr::Path(syn::ExprPath { attrs: Vec::new(), qself: Some(qself), path })
}

fn turbofish(types: impl IntoIterator<Item = Type>) -> syn::AngleBracketedGenericArguments {
    let colon2_token = Some(Default::default());
    syn::AngleBracketedGenericArguments { colon2_token, ..type_arguments(types) }
}

/// `function(args)`, for a function that has a path.
pub fn call(function: &str, args: impl IntoIterator<Item = Expr>) -> Expr {
    call_expr(path(function), args)
}

pub fn call_expr(function: Expr, args: impl IntoIterator<Item = Expr>) -> Expr {
    Expr::Call(syn::ExprCall {
        attrs: Vec::new(),
        func: Box::new(function),
        paren_token: Default::default(),
        args: args.into_iter().collect(),
    })
}

/// `Ok(value)`.
pub fn ok(value: Expr) -> Expr {
    call("Ok", [value])
}

pub fn method(receiver: Expr, name: &str, args: impl IntoIterator<Item = Expr>) -> Expr {
    method_with(receiver, name, [], args)
}

/// `receiver.name::<types>(args)`. A constant among the types is a [`ty_const`](super::ty_const).
pub fn method_with(
    receiver: Expr,
    name: &str,
    types: impl IntoIterator<Item = Type>,
    args: impl IntoIterator<Item = Expr>,
) -> Expr {
    Expr::MethodCall(syn::ExprMethodCall {
        attrs: Vec::new(),
        receiver: Box::new(receiver),
        dot_token: Default::default(),
        method: ident(name),
        turbofish: Some(turbofish(types)).filter(|types| !types.args.is_empty()),
        paren_token: Default::default(),
        args: args.into_iter().collect(),
    })
}

/// `base.name`, or `base.0` if the name is a number.
pub fn field(base: Expr, name: &str) -> Expr {
    let member = name.parse::<usize>().map_or_else(|_| Member::Named(ident(name)), Member::from);
    let dot_token = Default::default();
    Expr::Field(syn::ExprField { attrs: Vec::new(), base: Box::new(base), dot_token, member })
}

/// `expr?`.
pub fn try_(expr: Expr) -> Expr {
    let question_token = Default::default();
    Expr::Try(syn::ExprTry { attrs: Vec::new(), expr: Box::new(expr), question_token })
}

/// `&expr`.
pub fn borrow(expr: Expr) -> Expr {
    reference(expr, None)
}

/// `&mut expr`.
pub fn borrow_mut(expr: Expr) -> Expr {
    reference(expr, Some(Default::default()))
}

fn reference(expr: Expr, mutability: Option<syn::token::Mut>) -> Expr {
    let (expr, and_token) = (Box::new(expr), Default::default());
    Expr::Reference(syn::ExprReference { attrs: Vec::new(), and_token, mutability, expr })
}

pub fn unary(op: UnOp, expr: Expr) -> Expr {
    Expr::Unary(syn::ExprUnary { attrs: Vec::new(), op, expr: Box::new(expr) })
}

/// `*expr`.
pub fn deref(expr: Expr) -> Expr {
    unary(UnOp::Deref(Default::default()), expr)
}

/// `!expr`, where `!!x` is `x` and `!(a == b)` is `a != b`.
pub fn not(expr: Expr) -> Expr {
    match expr {
        Expr::Unary(syn::ExprUnary { op: UnOp::Not(_), expr, .. }) => *expr,
        Expr::Binary(syn::ExprBinary { left, op: BinOp::Eq(_), right, .. }) => {
            binary(*left, "!=", *right)
        }
        Expr::Binary(syn::ExprBinary { left, op: BinOp::Ne(_), right, .. }) => {
            binary(*left, "==", *right)
        }
        other => unary(UnOp::Not(Default::default()), other),
    }
}

/// `-expr`.
pub fn neg(expr: Expr) -> Expr {
    unary(UnOp::Neg(Default::default()), expr)
}

/// `left op right`, where the operator is spelt as in Rust: `+`, `&&`, `<=`, `+=`.
///
/// # Panics
/// If Rust has no such operator.
pub fn binary(left: Expr, op: &str, right: Expr) -> Expr {
    let (left, right) = (Box::new(left), Box::new(right));
    Expr::Binary(syn::ExprBinary { attrs: Vec::new(), left, op: operator(op), right })
}

fn operator(spelling: &str) -> BinOp {
    macro_rules! one_of {
        ($($text:literal $variant:ident)*) => {
            match spelling {
                $($text => BinOp::$variant(Default::default()),)*
                _ => panic!("`{spelling}` is no operator of Rust"),
            }
        };
    }
    one_of! {
        "+" Add "-" Sub "*" Mul "/" Div "%" Rem "&&" And "||" Or
        "^" BitXor "&" BitAnd "|" BitOr "<<" Shl ">>" Shr
        "==" Eq "!=" Ne "<" Lt "<=" Le ">" Gt ">=" Ge
        "+=" AddAssign "-=" SubAssign "*=" MulAssign "/=" DivAssign "%=" RemAssign
        "^=" BitXorAssign "&=" BitAndAssign "|=" BitOrAssign "<<=" ShlAssign ">>=" ShrAssign
    }
}

/// `expr as ty`.
pub fn cast(expr: Expr, ty: Type) -> Expr {
    let (expr, ty) = (Box::new(expr), Box::new(ty));
    Expr::Cast(syn::ExprCast { attrs: Vec::new(), expr, as_token: Default::default(), ty })
}

pub fn assign(place: Expr, value: Expr) -> Expr {
    let (left, right) = (Box::new(place), Box::new(value));
    Expr::Assign(syn::ExprAssign { attrs: Vec::new(), left, eq_token: Default::default(), right })
}

/// `base[position]`.
pub fn index(base: Expr, position: Expr) -> Expr {
    let (expr, index) = (Box::new(base), Box::new(position));
    let bracket_token = Default::default();
    Expr::Index(syn::ExprIndex { attrs: Vec::new(), expr, bracket_token, index })
}

/// `start..end`. Either side may be `None`.
pub fn range(start: impl Into<Option<Expr>>, end: impl Into<Option<Expr>>) -> Expr {
    Expr::Range(bounds(start.into(), RangeLimits::HalfOpen(Default::default()), end.into()))
}

/// `start..=end`. The start may be `None`.
pub fn range_inclusive(start: impl Into<Option<Expr>>, end: Expr) -> Expr {
    Expr::Range(bounds(start.into(), RangeLimits::Closed(Default::default()), Some(end)))
}

pub(super) fn bounds(
    start: Option<Expr>,
    limits: RangeLimits,
    end: Option<Expr>,
) -> syn::ExprRange {
    syn::ExprRange { attrs: Vec::new(), start: start.map(Box::new), limits, end: end.map(Box::new) }
}

pub fn array(items: impl IntoIterator<Item = Expr>) -> Expr {
    let elems = items.into_iter().collect();
    Expr::Array(syn::ExprArray { attrs: Vec::new(), bracket_token: Default::default(), elems })
}

/// `[item; length]`.
pub fn repeat(item: Expr, length: Expr) -> Expr {
    Expr::Repeat(syn::ExprRepeat {
        attrs: Vec::new(),
        bracket_token: Default::default(),
        expr: Box::new(item),
        semi_token: Default::default(),
        len: Box::new(length),
    })
}

pub fn tuple(items: impl IntoIterator<Item = Expr>) -> Expr {
    let elems = items.into_iter().collect();
    Expr::Tuple(syn::ExprTuple { attrs: Vec::new(), paren_token: Default::default(), elems })
}

/// `()`.
pub fn unit() -> Expr {
    tuple([])
}

/// `Name { field: value }`, in shorthand where the value is a variable of the field's name.
pub fn struct_<'a>(name: &str, fields: impl IntoIterator<Item = (&'a str, Expr)>) -> Expr {
    let field = |(name, expr): (&str, Expr)| {
        let name = ident(name);
        let is_shorthand = matches!(&expr, Expr::Path(value) if value.path.is_ident(&name));
        let colon_token = (!is_shorthand).then(Default::default);
        syn::FieldValue { attrs: Vec::new(), member: Member::Named(name), colon_token, expr }
    };
    Expr::Struct(syn::ExprStruct {
        attrs: Vec::new(),
        qself: None,
        path: bare_path(name),
        brace_token: Default::default(),
        fields: fields.into_iter().map(field).collect(),
        dot2_token: None,
        rest: None,
    })
}

/// `vec![a, b]`.
pub fn vec_(items: impl IntoIterator<Item = Expr>) -> Expr {
    let items = items.into_iter();
    macro_expr("vec", MacroDelimiter::Bracket(Default::default()), quote!(#(#items),*))
}

/// `vec![item; length]`.
pub fn vec_repeat(item: Expr, length: Expr) -> Expr {
    macro_expr("vec", MacroDelimiter::Bracket(Default::default()), quote!(#item; #length))
}

/// `name!(a, b)`.
pub fn macro_call(name: &str, args: impl IntoIterator<Item = Expr>) -> Expr {
    let args = args.into_iter();
    macro_tokens(name, quote!(#(#args),*))
}

/// `name!(tokens)`.
pub fn macro_tokens(name: &str, tokens: TokenStream) -> Expr {
    macro_expr(name, MacroDelimiter::Paren(Default::default()), tokens)
}

fn macro_expr(name: &str, delimiter: MacroDelimiter, tokens: TokenStream) -> Expr {
    Expr::Macro(syn::ExprMacro { attrs: Vec::new(), mac: invocation(name, delimiter, tokens) })
}

pub(super) fn invocation(name: &str, delimiter: MacroDelimiter, tokens: TokenStream) -> syn::Macro {
    syn::Macro { path: bare_path(name), bang_token: Default::default(), delimiter, tokens }
}
