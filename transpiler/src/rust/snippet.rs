//! What the two lowerings of macro expressions share.
//!
//! A macro expression works on Rust variables whose types the macro cannot see. So it is lowered
//! straight from the syntax tree to calls into `lpc_runtime::snippet`, where rustc picks the
//! implementation. Identifiers carry their place in the script as a suffix, which the macro turns
//! into a span: that is how rustc's own errors land on the user's tokens.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::Ident;
use syn::visit_mut::VisitMut;

use super::{build, tidy};
use crate::{Diagnostic, SourceFile, Span};

/// The most operations in one macro expression. Each costs rustc several trait searches.
pub const OPERATIONS: usize = 20_000;

const OURS: &str = "__at_";
const THEIRS: &str = "__of_";

/// An identifier with a place in the script.
#[derive(Debug, PartialEq, Eq)]
pub struct Marked<'a> {
    pub name: &'a str,
    /// The byte at which its token starts.
    pub offset: u32,
    /// Whether it names something of the Rust code around the macro.
    pub is_outer: bool,
}

impl<'a> Marked<'a> {
    pub fn decode(identifier: &'a str) -> Option<Self> {
        let marked = identifier.trim_end_matches(|c: char| c.is_ascii_digit());
        let offset = identifier[marked.len()..].parse().ok()?;
        let outer = marked.strip_suffix(THEIRS);
        Some(Self { name: outer.or(marked.strip_suffix(OURS))?, offset, is_outer: outer.is_some() })
    }
}

/// Code for a value.
#[derive(Clone)]
pub enum Operand {
    /// A reference to a value that lives on.
    Borrowed(TokenStream),
    /// A value of its own.
    Fresh(TokenStream),
}

impl Operand {
    pub fn reference(&self) -> TokenStream {
        match self {
            Self::Borrowed(code) => code.clone(),
            Self::Fresh(code) => quote!(&(#code)),
        }
    }

    /// The code as it is, for what takes a value as well as a reference.
    pub fn either(self) -> TokenStream {
        let (Self::Borrowed(code) | Self::Fresh(code)) = self;
        code
    }
}

/// What is passed to a Rust function.
pub enum Argument {
    Value(Operand),
    /// A `&mut`, which is passed as it is.
    Place(TokenStream),
}

/// Writes the recurring pieces of code, and collects the errors.
pub struct Emitter<'a> {
    file: &'a SourceFile,
    /// The module of the dialect's operations.
    module: TokenStream,
    names: usize,
    operations: usize,
    diagnostics: Vec<Diagnostic>,
}

impl<'a> Emitter<'a> {
    pub fn new(file: &'a SourceFile, module: TokenStream) -> Self {
        Self { file, module, names: 0, operations: 0, diagnostics: Vec::new() }
    }

    /// A place in the macro's own text. What came from a header stands at its start.
    fn offset(&self, span: Span) -> u32 {
        if span.file == self.file.id { span.start } else { self.file.text.len() as u32 }
    }

    /// A name of ours, at which rustc's errors point to `span`.
    pub fn at(&self, name: &str, span: Span) -> Ident {
        build::ident(&format!("{name}{OURS}{}", self.offset(span)))
    }

    /// A name of the Rust code around the macro.
    pub fn outer(&mut self, name: &str, span: Span) -> Ident {
        let marked = format!("{name}{THEIRS}{}", self.offset(span));
        syn::parse_str(&marked).unwrap_or_else(|_| {
            self.error(Diagnostic::error(span, format!("`{name}` is no name of Rust")));
            self.temporary()
        })
    }

    pub fn temporary(&mut self) -> Ident {
        self.names += 1;
        build::ident(&format!("__lpc{}", self.names))
    }

    pub fn label(&mut self) -> syn::Lifetime {
        build::lifetime(&self.temporary().to_string())
    }

    /// A function of the dialect's module.
    pub fn function(&mut self, name: &str, span: Span) -> TokenStream {
        self.operations += 1;
        if self.operations == OPERATIONS + 1 {
            let message = format!("this macro expression has more than {OPERATIONS} operations");
            self.error(Diagnostic::error(span, message).help("define functions for its parts"));
        }
        let (module, name) = (&self.module, self.at(name, span));
        quote!(#module::#name)
    }

    pub fn is_exhausted(&self) -> bool {
        self.operations > OPERATIONS
    }

    /// `name(arguments)`, which cannot fail.
    pub fn call(&mut self, name: &str, span: Span, arguments: &[TokenStream]) -> TokenStream {
        let function = self.function(name, span);
        quote!(#function(#(#arguments),*))
    }

    /// `name(arguments)?`.
    pub fn try_call(&mut self, name: &str, span: Span, arguments: &[TokenStream]) -> TokenStream {
        let call = self.call(name, span, arguments);
        self.checked(call, span)
    }

    /// The method `name` that fits the types of `operands` best. It cannot fail.
    pub fn choose(
        &mut self,
        name: &str,
        span: Span,
        operands: &[TokenStream],
        arguments: &[TokenStream],
    ) -> TokenStream {
        let (ladder, name) = (self.function("on", span), self.at(name, span));
        quote!(#ladder((#(#operands,)*)).#name(#(#arguments),*))
    }

    /// The same as [`choose`](Self::choose) for a method that can fail.
    pub fn try_choose(
        &mut self,
        name: &str,
        span: Span,
        operands: &[TokenStream],
        arguments: &[TokenStream],
    ) -> TokenStream {
        let call = self.choose(name, span, operands, arguments);
        self.checked(call, span)
    }

    /// `result?`, with the line of `span` in the error.
    pub fn checked(&self, result: TokenStream, span: Span) -> TokenStream {
        let path = &self.file.path;
        let line = build::count(self.file.line(self.offset(span)) as usize);
        quote!(::lpc_runtime::support::Locate::within(#result, #path, #line)?)
    }

    pub fn type_of(&mut self, value: &Operand, span: Span) -> TokenStream {
        self.call("type_of", span, &[value.reference()])
    }

    /// A reference to a Rust variable, or to what it refers to.
    pub fn read(&mut self, place: impl ToTokens, span: Span) -> Operand {
        Operand::Borrowed(self.choose("peel", span, &[quote!(&#place)], &[]))
    }

    /// A `&mut` to a Rust variable, or to what it refers to.
    pub fn write(&self, place: impl ToTokens, span: Span) -> TokenStream {
        let method = self.at("lpc_borrow_mut", span);
        quote!(#place.#method())
    }

    /// The value itself: a copy, if it is borrowed.
    pub fn owned(&mut self, operand: Operand, span: Span) -> TokenStream {
        match operand {
            Operand::Borrowed(code) => self.call("owned", span, &[code]),
            Operand::Fresh(code) => code,
        }
    }

    /// `value` as the type of which `target` is a witness.
    pub fn fit(&mut self, target: TokenStream, value: Operand, span: Span) -> TokenStream {
        let name = self.temporary();
        let source = self.call("type_of", span, &[quote!(&#name)]);
        let converted = self.try_choose("fit", span, &[target, source], &[quote!(#name)]);
        bind(&name, value.either(), converted)
    }

    /// A call of a Rust function or closure, with each argument as its parameter wants it.
    pub fn call_rust(&mut self, function: &Ident, arguments: Vec<Argument>, span: Span) -> Operand {
        const MOST_PARAMETERS: usize = 8;
        if arguments.len() > MOST_PARAMETERS {
            let message = format!("a macro expression passes at most {MOST_PARAMETERS} arguments");
            self.error(Diagnostic::error(span, message));
        }
        let types = self.temporary();
        let signature = format!("parameters_{}", arguments.len());
        let signature = self.call(&signature, span, &[quote!(&#function)]);
        let arguments = arguments.into_iter().enumerate().map(|(position, argument)| {
            let position = syn::Index::from(position);
            match argument {
                Argument::Value(value) => self.pass(quote!(#types.#position), &value, span),
                Argument::Place(place) => {
                    self.call("lend_mut", span, &[quote!(#types.#position), place])
                }
            }
        });
        let arguments: Vec<_> = arguments.collect();
        self.outcome(bind(&types, signature, quote!(#function(#(#arguments),*))), span)
    }

    /// An argument, as the parameter of which `parameter` is a witness wants it.
    pub fn pass(&mut self, parameter: TokenStream, argument: &Operand, span: Span) -> TokenStream {
        let held = self.try_choose("pass", span, &[parameter, argument.reference()], &[]);
        quote!(#held.lend())
    }

    /// What Rust code has returned, which is passed on if it is a script's error.
    pub fn outcome(&mut self, call: TokenStream, span: Span) -> Operand {
        let result = self.temporary();
        let ty = self.call("type_of", span, &[quote!(&#result)]);
        let value = self.try_choose("outcome", span, &[ty], &[quote!(#result)]);
        Operand::Fresh(bind(&result, call, value))
    }

    /// Reports an error, and gives code to go on with.
    pub fn error(&mut self, diagnostic: Diagnostic) -> Operand {
        if !self.diagnostics.contains(&diagnostic) {
            self.diagnostics.push(diagnostic);
        }
        Operand::Fresh(quote!(()))
    }

    /// The whole expression, for statements that end in a `Result`.
    pub fn finish(mut self, body: &TokenStream) -> Result<TokenStream, Vec<Diagnostic>> {
        if self.diagnostics.is_empty() {
            match syn::parse2::<syn::ItemFn>(quote!(fn f() { #body })) {
                Ok(function) => return Ok(tidied(function)),
                Err(error) => {
                    let message =
                        format!("lpc2rs wrote bad Rust for this, which is a bug: {error}");
                    self.error(Diagnostic::error(Span::new(self.file.id, 0..0), message));
                }
            }
        }
        self.diagnostics.sort_by_key(|diagnostic| diagnostic.span);
        Err(self.diagnostics)
    }
}

/// rustc reports unreachable code even in a macro's expansion, so it has to go.
fn tidied(mut function: syn::ItemFn) -> TokenStream {
    struct Tidier;
    impl VisitMut for Tidier {
        fn visit_item_fn_mut(&mut self, function: &mut syn::ItemFn) {
            let rules = tidy::Rules {
                mutates: &|_, _| false,
                is_pure: &|_| false,
                forwards_results: false,
            };
            tidy::function(function, &rules);
            self.visit_block_mut(&mut function.block);
        }
    }
    Tidier.visit_item_fn_mut(&mut function);
    let body = function.block;
    let is_borrowed = body.to_token_stream().to_string().contains("lpc_borrow_mut");
    let import = is_borrowed.then(|| {
        quote!(
            use ::lpc_runtime::snippet::BorrowMut as _;
        )
    });
    quote!(::lpc_runtime::snippet::evaluate(|| { #import #body }))
}

/// `body` with `name` bound to `value`. Unlike after a `let`, the temporaries of `value` live to
/// the end of the statement around it.
pub fn bind(name: &impl ToTokens, value: TokenStream, body: TokenStream) -> TokenStream {
    quote!((match #value { #name => #body }))
}

/// Operands that are evaluated first, in order, and then used by name.
#[derive(Default)]
pub struct Prepared {
    names: Vec<Ident>,
    values: Vec<TokenStream>,
}

impl Prepared {
    pub fn add(&mut self, operand: Operand, emitter: &mut Emitter) -> Operand {
        let is_fresh = matches!(operand, Operand::Fresh(_));
        let name = self.add_named(operand.either(), emitter).into_token_stream();
        if is_fresh { Operand::Fresh(name) } else { Operand::Borrowed(name) }
    }

    pub fn add_named(&mut self, value: TokenStream, emitter: &mut Emitter) -> Ident {
        let name = emitter.temporary();
        self.names.push(name.clone());
        self.values.push(value);
        name
    }

    pub fn around(self, body: TokenStream) -> TokenStream {
        let Self { names, values } = self;
        bind(&quote!((#(#names,)*)), quote!((#(#values,)*)), quote!({ #body }))
    }
}

/// `Ok(value)`.
pub fn ok(value: impl ToTokens) -> TokenStream {
    quote!(::lpc_runtime::snippet::ok(#value))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::SourceMap;

    #[test]
    fn marks_survive_names_that_look_like_marks() {
        let file = SourceMap::default().add("main.rs", "0123456789");
        let mut emitter = Emitter::new(&file, quote!(m));
        let marked = emitter.outer("x__at_3", Span::new(file.id, 7..8)).to_string();
        assert_eq!(
            Marked::decode(&marked),
            Some(Marked { name: "x__at_3", offset: 7, is_outer: true })
        );
        assert_eq!(Marked::decode("plain2"), None);
    }

    #[test]
    fn operations_are_limited() {
        let file = SourceMap::default().add("main.rs", "");
        let errors = |count| {
            let mut emitter = Emitter::new(&file, quote!(m));
            (0..count).for_each(|_| drop(emitter.function("f", Span::default())));
            emitter.finish(&quote!()).err().map_or(0, |errors| errors.len())
        };
        assert_eq!((errors(OPERATIONS), errors(OPERATIONS + 1)), (0, 1));
    }
}
