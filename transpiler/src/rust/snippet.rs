//! What the two lowerings of macro expressions share.
//!
//! A macro expression works on Rust variables whose types the macro cannot see. So it is lowered
//! to calls into `lpc_runtime::snippet`, where rustc picks the implementation. Identifiers carry
//! their place in the script as a suffix, which the macro turns into a span: that is how rustc's
//! own errors land on the user's tokens.

mod calls;
mod without_heap;

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::Ident;
use syn::visit_mut::VisitMut;

pub use self::calls::{Argument, MethodArgument, Receiver};
use super::{build, tidy};
use crate::{Diagnostic, SourceFile, Span};

/// The most operations in one macro expression. Each costs rustc several trait searches.
pub const OPERATIONS: usize = 20_000;

/// Starts a name that stands for a piece of Rust, such as a path, which the macro puts back in.
pub const PLACEHOLDER: &str = "__rust_";

/// What the macro can tell from the Rust code around it.
pub trait Surroundings {
    /// Whether a variable of this name is in scope that can be assigned to.
    fn is_mutable(&self, name: &str) -> bool;

    /// Whether this variable is mentioned just once, here, so that it can be moved.
    fn is_spare(&self, name: &str) -> bool;

    /// Whether the macro is a statement, whose value nothing takes.
    fn drops_value(&self) -> bool;

    /// Whether Rust may have something of this name, which then hides one of the dialect's own.
    fn may_define(&self, name: &str) -> bool;
}

/// A macro expression's text and setting.
#[derive(Clone, Copy)]
pub struct Site<'a> {
    pub file: &'a SourceFile,
    pub surroundings: &'a dyn Surroundings,
    /// Whether it starts with `&`, and so gives a reference instead of a copy.
    pub lends_value: bool,
    /// Whether it runs on `lpc-runtime`, and not on `lpc-core`.
    pub has_heap: bool,
}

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

/// How an operation looks at an array, which may be behind a `Deref` or in a `VecDeque`.
#[derive(Clone, Copy)]
pub enum View {
    /// It indexes, measures or loops.
    Contents,
    /// It needs the items in one slice.
    Contiguous,
    /// The same, and its result is a vector even if the array is static.
    Unsized,
}

/// Writes the recurring pieces of code, and collects the errors.
pub struct Emitter<'a> {
    file: &'a SourceFile,
    pub surroundings: &'a dyn Surroundings,
    pub has_heap: bool,
    /// Starts our names, and none of the author's.
    prefix: String,
    /// The module of the dialect's operations.
    module: TokenStream,
    names: usize,
    operations: usize,
    diagnostics: Vec<Diagnostic>,
}

impl<'a> Emitter<'a> {
    pub fn new(Site { file, surroundings, has_heap, .. }: Site<'a>, module: TokenStream) -> Self {
        let mut prefix = "__lpc".to_owned();
        while file.text.contains(&prefix) {
            prefix.push('x');
        }
        Self {
            file,
            surroundings,
            has_heap,
            prefix,
            module,
            names: 0,
            operations: 0,
            diagnostics: Vec::new(),
        }
    }

    /// A place in the macro's own text. What came from a header stands at its start.
    fn offset(&self, span: Span) -> u32 {
        if span.file == self.file.id { span.start } else { self.file.text.len() as u32 }
    }

    /// A name of ours, at which rustc's errors point to `span`.
    pub fn at(&self, name: &str, span: Span) -> Ident {
        build::ident(&format!("{name}{OURS}{}", self.offset(span)))
    }

    /// A name or a path of the Rust code around the macro.
    pub fn outer(&mut self, name: &str, span: Span) -> TokenStream {
        let offset = self.offset(span);
        let segments =
            name.split("::").map(|name| syn::parse_str(&format!("{name}{THEIRS}{offset}")));
        match segments.collect::<Result<Vec<Ident>, _>>() {
            Ok(segments) => quote!(#(#segments)::*),
            Err(_) => {
                self.error(Diagnostic::error(span, format!("`{name}` is no name of Rust")));
                self.temporary().into_token_stream()
            }
        }
    }

    /// The name of a field, or the number of a tuple's.
    pub fn field(&mut self, name: &str, span: Span) -> TokenStream {
        match name.parse::<usize>() {
            Ok(number) => syn::Index::from(number).into_token_stream(),
            Err(_) => self.outer(name, span),
        }
    }

    pub fn temporary(&mut self) -> Ident {
        self.names += 1;
        build::ident(&format!("{}{}", self.prefix, self.names))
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

    /// A change that is tried where the array is, and otherwise made in the `general` way. That way
    /// needs the heap, so on `lpc-core` the attempt itself gives the error.
    pub fn in_place_or(
        &self,
        attempt: TokenStream,
        general: &TokenStream,
        span: Span,
    ) -> TokenStream {
        if self.has_heap {
            return quote!(if !#attempt { #general; });
        }
        let done = self.checked(attempt, span);
        quote!(#done;)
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

    /// The array that `operand` is, or that it dereferences to.
    pub fn view(&mut self, operand: &Operand, view: View, span: Span) -> Operand {
        let operands = [operand.reference()];
        let held = match view {
            View::Contents => self.choose("contents", span, &operands, &[]),
            View::Contiguous => self.try_choose("contiguous", span, &operands, &[]),
            View::Unsized => self.try_choose("unsized_items", span, &operands, &[]),
        };
        Operand::Borrowed(quote!(&*#held))
    }

    /// A Rust variable as the operand of an operator, for which a deque is a slice.
    pub fn operand(&mut self, variable: &Operand, span: Span) -> Operand {
        let held = self.choose("as_operand", span, &[variable.reference()], &[]);
        Operand::Borrowed(quote!(&*#held))
    }

    /// The statement after which `target`, a `&mut`, is one to the array that it leads to.
    pub fn view_mut(&mut self, target: &Ident, span: Span) -> TokenStream {
        let ty = self.call("type_of_target", span, &[quote!(&#target)]);
        let held = self.choose("contents_mut", span, &[ty], &[quote!(#target)]);
        quote!(let #target = &mut *#held;)
    }

    /// A [spare](Surroundings::is_spare) variable on its way to [`fit`](Self::fit).
    pub fn moved(&mut self, variable: &TokenStream, span: Span) -> Operand {
        let ty = self.call("type_of", span, &[quote!(&#variable)]);
        let slot = quote!(&mut ::core::option::Option::Some(#variable));
        Operand::Fresh(self.choose("handed", span, &[ty], &[slot]))
    }

    /// The value of a macro that starts with `&`.
    pub fn lent_value(&mut self, value: Operand, span: Span) -> TokenStream {
        match value {
            Operand::Borrowed(reference) => reference,
            Operand::Fresh(_) => {
                let error = Diagnostic::error(span, "this is a new value, so `&` cannot borrow it");
                self.error(error.help("`&` takes a variable, an item or a range")).either()
            }
        }
    }

    /// The operator between two operands.
    pub fn between(&self, left: Span, right: Span) -> Span {
        let gap = self.file.text.get(left.end as usize..right.start as usize);
        let skipped = gap.and_then(|gap| gap.find(|c: char| !c.is_whitespace() && c != ')'));
        match skipped.filter(|_| left.file == self.file.id && right.file == self.file.id) {
            Some(skipped) => Span { start: left.end + skipped as u32, end: right.start, ..left },
            None => left,
        }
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
                Ok(function) if self.has_heap => return Ok(tidied(function)),
                Ok(function) => {
                    return without_heap::for_core(tidied(function), self.file.id)
                        .map_err(|error| vec![error]);
                }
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
            tidy::clean_up(function, tidy::Errors::Mixed);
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

    /// The operands as `let` statements, for values that borrow nothing.
    pub fn declared(self) -> TokenStream {
        let Self { names, values } = self;
        quote!(#(let #names = #values;)*)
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

    struct Nothing;

    impl Surroundings for Nothing {
        fn is_mutable(&self, _: &str) -> bool {
            false
        }

        fn is_spare(&self, _: &str) -> bool {
            false
        }

        fn drops_value(&self) -> bool {
            false
        }

        fn may_define(&self, _: &str) -> bool {
            true
        }
    }

    fn emitter(file: &SourceFile) -> Emitter<'_> {
        Emitter::new(
            Site { file, surroundings: &Nothing, lends_value: false, has_heap: true },
            quote!(m),
        )
    }

    #[test]
    fn marks_survive_names_that_look_like_marks() {
        let file = SourceMap::default().add("main.rs", "0123456789");
        let mut emitter = emitter(&file);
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
            let mut emitter = emitter(&file);
            (0..count).for_each(|_| drop(emitter.function("f", Span::default())));
            emitter.finish(&quote!()).err().map_or(0, |errors| errors.len())
        };
        assert_eq!((errors(OPERATIONS), errors(OPERATIONS + 1)), (0, 1));
    }
}
