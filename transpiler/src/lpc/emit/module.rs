//! The items of one program's file.
//!
//! ```text
//! pub use program::api::{total};   what Rust code calls
//! pub mod program {                the script's functions, its struct and its tables
//!     pub mod api { ... }          wrappers with the declared signatures
//! }
//! ```

use std::cell::Cell;
use std::sync::Arc;

use foldhash::{HashMap, HashSet};
use syn::{Item, ItemFn};

use super::function::{Writer, parameter_variables, tidied};
use super::names::{self, Names, START};
use super::{IMPLEMENTATION, types};
use crate::lpc::analyse::Context;
use crate::lpc::analyse::census::ancestry;
use crate::lpc::hir::{Library, Program, ProgramId, StructRef};
use crate::lpc::mir::{self, Callee, Code, Instance, InstanceId, Kind, Stmt, Tier};
use crate::rust::build::{self, call, path};
use crate::rust::comments;
use crate::rust::names::Renamer;
use crate::{FileId, Options, Semantics, Shape, SourceFile};

pub struct Module<'a> {
    context: &'a Context<'a>,
    /// One for each program.
    all_names: &'a [Names],
    pub program: &'a Program,
    built: &'a mir::Program,
    source: Arc<SourceFile>,
    instance_names: HashMap<InstanceId, String>,
    /// One for each wrapper.
    wrapper_names: Vec<String>,
    /// The names of the functions that are no methods, which a variable would hide.
    pub free_functions: HashSet<String>,
    calls_simul_efuns: Cell<bool>,
}

impl<'a> Module<'a> {
    pub fn new(
        context: &'a Context<'a>,
        all_names: &'a [Names],
        program: &'a Program,
        built: &'a mir::Program,
    ) -> Self {
        let mut renamer = Renamer::new(["run_main"]);
        let wrapped = built.wrappers.iter().map(|(index, _)| &program.functions[*index]);
        let wrapper_names = wrapped.map(|function| renamer.function(&function.name)).collect();
        let instance_names = instance_names(&all_names[program.id.0], built);
        let free = built.instances.iter().filter(|instance| !instance.code.routine.takes_this);
        let free_functions = free.map(|instance| instance_names[&instance.id].clone()).collect();
        let source = context.sources.file(program.file);
        Self {
            context,
            all_names,
            wrapper_names,
            program,
            built,
            source,
            instance_names,
            free_functions,
            calls_simul_efuns: Cell::new(false),
        }
    }

    pub fn library(&self) -> &'a Library {
        self.context.library
    }

    pub fn options(&self) -> &'a Options {
        self.context.options
    }

    /// Whether some script may ask for the details of functions.
    pub fn lists_functions(&self) -> bool {
        self.context.census(self.program.id).lists_functions
    }

    pub fn own_names(&self) -> &'a Names {
        self.names_of(self.program.id)
    }

    pub fn names_of(&self, program: ProgramId) -> &'a Names {
        &self.all_names[program.0]
    }

    pub fn has_wrapper_named(&self, name: &str) -> bool {
        self.wrapper_names.iter().any(|wrapper| wrapper == name)
    }

    pub fn name_of(&self, instance: InstanceId) -> &str {
        &self.instance_names[&instance]
    }

    pub fn source(&self, file: FileId) -> Arc<SourceFile> {
        if file == self.source.id {
            Arc::clone(&self.source)
        } else {
            self.context.sources.file(file)
        }
    }

    /// The path to an item of `program`. Our own items are reached through `home`.
    pub fn path_to(&self, program: ProgramId, home: &str, item: &str) -> String {
        if program == self.program.id {
            return format!("{home}{item}");
        }
        let modules: String =
            self.names_of(program).module.iter().map(|it| format!("{it}::")).collect();
        format!("crate::{modules}{IMPLEMENTATION}::{item}")
    }

    pub fn struct_static(&self, definition: StructRef) -> syn::Expr {
        let name = &self.names_of(definition.program).structs[definition.index];
        path(&self.path_to(definition.program, "", name))
    }

    pub fn simul_efuns(&self) -> syn::Expr {
        self.calls_simul_efuns.set(true);
        path("SIMUL_EFUNS")
    }

    pub fn writer(&self, code: &'a Code) -> Writer<'_, 'a> {
        Writer::new(self, code)
    }

    pub fn file(&self, shape: Shape) -> syn::File {
        let wrappers = self.wrappers();
        let name = match shape {
            // Several macro calls may share a module, but no two of them a public function.
            Shape::Items => {
                let first = wrappers.first().map(|wrapper| wrapper.sig.ident.to_string());
                format!("lpc_{}", first.unwrap_or_default().trim_start_matches("r#"))
            }
            _ => IMPLEMENTATION.to_owned(),
        };
        let mut items = Vec::new();
        if self.built.object.is_some() && matches!(shape, Shape::File | Shape::Module) {
            items.push(public_use(&format!("{name}::PROGRAM")));
        }
        if !wrappers.is_empty() {
            let (module, functions) =
                (build::ident(&name), wrappers.iter().map(|it| &it.sig.ident));
            items.push(syn::parse_quote!(pub use #module::api::{#(#functions),*};));
        }
        items.extend(self.entry_point(shape).map(Item::Fn));

        if !(items.is_empty() && shape == Shape::Items) {
            let mut implementation = build::module(&name, self.implementation(wrappers));
            implementation.attrs.push(build::attribute("doc", quote::quote!(hidden)));
            implementation.vis = build::public();
            items.push(Item::Mod(implementation));
        }
        let mut file = build::file(items);
        if shape != Shape::Items {
            file.items.splice(..0, comments::comment_items(&self.program.comments.join("\n")));
        }
        file
    }

    fn implementation(&self, wrappers: Vec<ItemFn>) -> Vec<Item> {
        let prelude = match self.program.pragmas.semantics {
            Semantics::Manual => "lpc_runtime::lpc::manual::*",
            Semantics::Ldmud => "lpc_runtime::lpc::ldmud::*",
        };
        let mut items = vec![Item::Use(build::use_(prelude))];
        items.extend(self.struct_types());
        let (methods, functions): (Vec<&Instance>, Vec<&Instance>) =
            self.built.instances.iter().partition(|instance| instance.code.routine.takes_this);
        let own_type = || build::ty(&self.own_names().type_name);
        if let Some(object) = &self.built.object {
            items.push(self.variables_struct(object));
            let methods = methods.into_iter().map(|instance| self.function(instance));
            let methods: Vec<_> = self.initialiser(object).into_iter().chain(methods).collect();
            items.extend((!methods.is_empty()).then(|| build::impl_(own_type(), methods)));
        }
        items.extend(functions.into_iter().map(|instance| Item::Fn(self.function(instance))));

        // The author's code ends here.
        items.push(self.source_files());
        if let Some(object) = &self.built.object {
            items
                .extend([build::impl_(own_type(), [self.constructor()]), self.description(object)]);
        }
        if let Some(code) = self.built.start.as_ref().filter(|_| self.plain_main().is_none()) {
            let mut start = self.writer(code).function(START, &code.routine);
            start.vis = build::public();
            items.push(Item::Fn(start));
        }
        if !wrappers.is_empty() {
            let wrappers = wrappers.into_iter().map(Item::Fn);
            let mut api = build::module(
                "api",
                std::iter::once(Item::Use(build::use_("super::*"))).chain(wrappers).collect(),
            );
            api.vis = build::public();
            items.push(Item::Mod(api));
        }
        if let Some(holder) = self.library().simul_efuns.filter(|_| self.calls_simul_efuns.get()) {
            let holder = build::bare_path(&self.path_to(holder, "self::", "PROGRAM"));
            items.insert(1, syn::parse_quote!(pub use #holder as SIMUL_EFUNS;));
        }
        items
    }

    fn function(&self, instance: &'a Instance) -> ItemFn {
        let source = &self.program.functions[instance.function];
        let mut function =
            self.writer(&instance.code).function(self.name_of(instance.id), &instance.code.routine);
        function.attrs = comments::doc(&source.comments.join("\n"));
        if instance.is_exported || self.plain_main() == Some(instance.id) {
            function.vis = build::public();
        }
        function
    }

    fn wrappers(&self) -> Vec<ItemFn> {
        let wrappers =
            self.built.wrappers.iter().zip(&self.wrapper_names).map(|((index, code), name)| {
                let source = &self.program.functions[*index];
                let mut writer = self.writer(code);
                writer.home = "super::";
                let declared =
                    source.body.parameters.iter().map(|it| &source.body.locals[it.local.0].ty);
                let parameters = parameter_variables(&code.routine).zip(declared);
                let parameters: Vec<_> = parameters
                    .map(|(variable, ty)| {
                        build::parameter(&writer.declare(variable), types::public_parameter(ty))
                    })
                    .collect();
                let result = build::ty_with("Result", [types::public_result(&source.body.result)]);
                let body = writer.block(&code.routine.body);
                let mut wrapper = tidied(build::function(name, parameters, result, body));
                wrapper.attrs = comments::doc(&source.comments.join("\n"));
                wrapper.vis = build::public();
                wrapper
            });
        wrappers.collect()
    }

    /// The script's `main`, if the runtime can call it as it is.
    fn plain_main(&self) -> Option<InstanceId> {
        let [Stmt::Return(result)] = &self.built.start.as_ref()?.routine.body[..] else {
            return None;
        };
        let Kind::Try(call, None) = &result.kind else { return None };
        match &call.kind {
            Kind::Call(Callee::Own { instance, .. }, arguments) if arguments.is_empty() => {
                Some(*instance)
            }
            _ => None,
        }
    }

    fn has_main(&self) -> bool {
        let family = ancestry(self.library(), self.program.id).into_iter();
        let mut functions = family.flat_map(|program| &self.library()[program].functions);
        functions.any(|function| function.name == "main" && function.is_defined)
    }

    /// What runs the script as a process.
    fn entry_point(&self, shape: Shape) -> Option<ItemFn> {
        if shape == Shape::Items || !self.has_main() {
            return None;
        }
        let own = || build::borrow(path(&format!("{IMPLEMENTATION}::PROGRAM")));
        let run = if self.built.start.is_some() {
            let start = self.plain_main().map_or(START, |main| self.name_of(main));
            call("lpc_runtime::support::run", [path(&format!("{IMPLEMENTATION}::{start}"))])
        } else {
            let programs = match shape {
                Shape::Module => path("crate::PROGRAMS"),
                _ => build::borrow(build::array([own()])),
            };
            call("lpc_runtime::lpc::run_program", [programs, own()])
        };
        let name = if shape == Shape::Module { "run_main" } else { "main" };
        let mut entry =
            build::function(name, [], build::ty("std::process::ExitCode"), vec![build::tail(run)]);
        if shape == Shape::Module {
            entry.attrs = comments::doc("Runs the script's `main` as a process would.");
            entry.vis = build::public();
        }
        Some(entry)
    }
}

/// The instance that heirs call, or else the first, has the function's own name.
fn instance_names(own_names: &Names, built: &mir::Program) -> HashMap<InstanceId, String> {
    let mut renamer = names::function_renamer();
    own_names.functions.iter().for_each(|name| renamer.reserve(name));
    let siblings = built.instances.chunk_by(|left, right| left.function == right.function);
    let mut names = HashMap::default();
    for siblings in siblings {
        let own = &own_names.functions[siblings[0].function];
        let primary = siblings.iter().find(|it| it.is_exported).unwrap_or(&siblings[0]);
        for instance in siblings {
            let suffix = match instance.tier {
                Tier::Owned => "owned",
                Tier::Direct => "direct",
                Tier::Open => "dynamic",
            };
            let name = match instance.id == primary.id {
                true => own.clone(),
                false => renamer.function(&format!("{}_{suffix}", own.trim_start_matches("r#"))),
            };
            names.insert(instance.id, name);
        }
    }
    names
}

fn public_use(path: &str) -> Item {
    Item::Use(syn::ItemUse { vis: build::public(), ..build::use_(path) })
}
