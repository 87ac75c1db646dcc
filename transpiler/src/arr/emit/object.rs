//! The table by which LPC calls a file's routines.

use quote::quote;
use syn::parse_quote;

use super::Emitter;
use crate::arr::analyse::Passing;
use crate::arr::ast::Scalar;
use crate::arr::hir::RoutineId;
use crate::arr::types::Kind;
use crate::rust::build;

/// The name of the static, as in the module of an LPC program.
pub const PROGRAM: &str = "PROGRAM";

impl Emitter<'_> {
    /// `public` has each public routine with the name of its `pub fn`.
    pub(super) fn object(&mut self, public: &[(RoutineId, String)]) -> [syn::Item; 2] {
        let routines: Vec<_> =
            public.iter().map(|(id, function)| self.entry(*id, function)).collect();
        let (program, name) = (build::ident(PROGRAM), format!("/{}", self.files[0].path));
        let import = parse_quote!(
            use lpc_runtime::lpc::arr as lpc;
        );
        let table = parse_quote! {
            /// The file as an object, for LPC to call.
            pub static #program: lpc_runtime::Program =
                lpc_runtime::Program::new(&lpc::object(#name, &[#(#routines),*]));
        };
        [import, table]
    }

    fn entry(&mut self, id: RoutineId, function: &str) -> syn::Expr {
        let (routine, types) = (&self.script[id], self.types);
        let (name, parameters) =
            (routine.name.as_deref().unwrap_or_default(), self.usual_parameters(routine.ty));
        let is_foreign =
            |ty| matches!(types.kind(ty), Kind::Routine(_) | Kind::Scalar(Scalar::Range));
        if parameters.iter().any(|&(_, passing)| passing == Passing::Ref)
            || types.parts(routine.ty).into_iter().any(|ty| types.contains(ty, &is_foreign))
        {
            return parse_quote!(lpc::routine(#name, |_, _| lpc::refuse(#name)));
        }
        let count = build::count(parameters.len());
        let arguments = parameters.into_iter().zip(1..).map(|((ty, passing), number)| {
            let (ty, number) = (self.public_type(ty, Passing::Owned), build::count(number));
            let borrow = (passing == Passing::Borrowed).then(|| quote!(&));
            quote!(#borrow call.get::<#ty>(#number)?)
        });
        let (arguments, function): (Vec<_>, _) = (arguments.collect(), build::ident(function));
        let call = if arguments.is_empty() { quote!() } else { quote!(let call =) };
        parse_quote! {
            lpc::routine(#name, |_, values| {
                #call lpc::Arguments::new(#name, values, #count)?;
                lpc::answer(self::#function(#(#arguments),*))
            })
        }
    }
}
