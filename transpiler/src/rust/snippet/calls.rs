//! Calls of Rust's functions and methods.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::{Emitter, Operand, PLACEHOLDER, bind};
use crate::rust::build;
use crate::{Diagnostic, Span};

/// What is passed to a Rust function.
pub enum Argument {
    Value(Operand),
    /// A `&mut`, which is passed as it is.
    Place(TokenStream),
}

/// What a method is called on.
pub enum Receiver {
    /// A variable or a field of one, which Rust borrows or moves as the method asks.
    Place(TokenStream),
    Value(Operand),
}

/// What is passed to a Rust method, whose parameter types nothing tells.
pub enum MethodArgument {
    /// Rust's own code, as it is written.
    Rust(TokenStream),
    /// A literal, whose type Rust infers.
    Literal(TokenStream),
    Computed(Operand),
    /// The same after `&`.
    Lent(Operand),
}

impl Emitter<'_> {
    /// A call of a Rust function or closure, with each argument as its parameter wants it.
    pub fn call_rust(
        &mut self,
        function: &TokenStream,
        arguments: Vec<Argument>,
        span: Span,
    ) -> Operand {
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
    fn pass(&mut self, parameter: TokenStream, argument: &Operand, span: Span) -> TokenStream {
        let held = self.try_choose("pass", span, &[parameter, argument.reference()], &[]);
        quote!(#held.lend())
    }

    /// What Rust code has returned, which is passed on if it is a script's error.
    fn outcome(&mut self, call: TokenStream, span: Span) -> Operand {
        let result = self.temporary();
        let ty = self.call("type_of", span, &[quote!(&#result)]);
        let value = self.try_choose("outcome", span, &[ty], &[quote!(#result)]);
        Operand::Fresh(bind(&result, call, value))
    }

    /// `receiver.name(arguments)`. If it `may_be_object`, an LPC object answers the call too.
    pub fn call_method(
        &mut self,
        receiver: Receiver,
        (name, span): (&str, Span),
        arguments: Vec<MethodArgument>,
        may_be_object: bool,
    ) -> Operand {
        let [held, ty, result] = [(); 3].map(|()| self.temporary());
        let (value, place) = match receiver {
            Receiver::Place(place) => (quote!(()), place),
            Receiver::Value(value) => (value.either(), held.to_token_stream()),
        };
        let method = self.outer(name, span);
        let may_be_object = may_be_object && self.has_heap && !name.starts_with(PLACEHOLDER);
        let objects = may_be_object.then(|| self.method_of_objects((name, span), &arguments));
        let arguments: Vec<_> =
            arguments.into_iter().map(|argument| self.method_argument(argument, span)).collect();
        let mut call = quote!(#place.#method(#(#arguments),*));
        if may_be_object {
            let receiver = self.read(&place, span);
            let witness = self.type_of(&receiver, span);
            let (on, given) = ([quote!(#ty)], [quote!(#result)]);
            let call_and_answer = if arguments.is_empty() {
                let is_rusts = self.choose("is_rusts", span, &on, &[]);
                let of_rust = bind(&result, call, self.try_choose("of_rust", span, &on, &given));
                let target = [quote!(&#place), quote!(#name)];
                let of_object = self.try_choose("of_object", span, &on, &target);
                quote!(if #is_rusts { #of_rust } else { #of_object })
            } else {
                bind(&result, call, self.try_choose("returned", span, &on, &given))
            };
            call = quote!(({ #objects let #ty = #witness; #call_and_answer }));
        }
        self.outcome(bind(&quote!(mut #held), value, call), span)
    }

    fn method_argument(&mut self, argument: MethodArgument, span: Span) -> TokenStream {
        // The literal is never read: it lends the argument its open integer type.
        let like = [quote!(0)];
        match argument {
            MethodArgument::Rust(code) | MethodArgument::Literal(code) => code,
            MethodArgument::Computed(value) => {
                self.try_choose("argument", span, &[value.reference()], &like)
            }
            MethodArgument::Lent(value) => {
                let held = self.try_choose("lent_argument", span, &[value.reference()], &like);
                quote!(&*#held)
            }
        }
    }

    /// A trait by which `object.name(arguments)` calls an LPC object.
    fn method_of_objects(
        &mut self,
        (name, span): (&str, Span),
        arguments: &[MethodArgument],
    ) -> TokenStream {
        let (module, method) = (self.module.clone(), self.outer(name, span));
        let calls_objects = build::ident(&format!("{}CallsObjects", self.prefix));
        let names: Vec<_> = arguments.iter().map(|_| self.temporary()).collect();
        let bounds = arguments.iter().map(|argument| match argument {
            MethodArgument::Rust(_) => quote!(#module::IntoLpc),
            MethodArgument::Lent(_) => quote!(#module::ByArrow),
            MethodArgument::Literal(_) | MethodArgument::Computed(_) => quote!(#module::Computed),
        });
        quote! {
            #[allow(dead_code, non_camel_case_types, non_snake_case, clippy::all)]
            trait #calls_objects: #module::IntoLpc + ::core::marker::Sized {
                fn #method(&self, #(#names: impl #bounds),*) -> #module::Answer {
                    #module::answer(self, #name, &[#(&#names),*])
                }
            }
            impl #calls_objects for ::lpc_runtime::Object {}
            impl #calls_objects for ::lpc_runtime::Value {}
        }
    }
}
