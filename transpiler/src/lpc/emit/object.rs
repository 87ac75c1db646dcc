//! A program's struct, and the tables that describe it to the runtime.

use syn::{Expr, Item, ItemFn};

use super::function::tidied_expr;
use super::module::Module;
use super::names::THIS;
use super::types;
use crate::Semantics;
use crate::lpc::analyse::census::ancestry;
use crate::lpc::hir::{Function, Inherit, StructDef, Type, Visibility};
use crate::lpc::mir::{Code, Object, Stmt};
use crate::options::RegexpDialect;
use crate::rust::build::{self, call, method, path, string};
use crate::rust::comments;

/// The most parts that hold each other in a plain `Rc`.
const LONGEST_LINE: usize = 48;

impl<'a> Module<'a> {
    pub fn struct_types(&self) -> impl Iterator<Item = Item> {
        let definitions = self.program.structs.iter().zip(&self.own_names().structs);
        definitions.map(|(definition, name)| {
            let mut item =
                build::static_(name, build::ty("StructType"), self.struct_type(definition));
            item.vis = build::public();
            item.attrs = comments::doc(&definition.comments.join("\n"));
            Item::Static(item)
        })
    }

    fn struct_type(&self, definition: &StructDef) -> Expr {
        let members = definition.members.iter();
        let members = members
            .map(|(name, ty)| build::tuple([string(name), types::described(ty, self.library())]));
        let base = definition.base.map(|base| build::borrow(self.struct_static(base)));
        build::struct_(
            "StructType",
            [
                ("name", string(&definition.name)),
                (
                    "program",
                    string(if definition.is_standard { "global" } else { &self.program.name }),
                ),
                ("base", types::optional(base)),
                ("members", table(members)),
            ],
        )
    }

    /// The struct that holds the variables.
    pub fn variables_struct(&self, object: &Object) -> Item {
        let names = self.own_names();
        let mut fields = vec![field("link", build::ty("Link"), &[])];
        for (name, inherit) in names.parents.iter().zip(&self.program.inherits) {
            let parent =
                self.path_to(inherit.program, "", &self.names_of(inherit.program).type_name);
            fields.push(field(
                name,
                build::ty_with(
                    if self.is_distant(inherit) { "Distant" } else { "Rc" },
                    [build::ty(&parent)],
                ),
                &[],
            ));
        }
        let globals = names.globals.iter().zip(&self.program.globals).zip(&object.globals);
        for ((name, global), (ty, storage)) in globals {
            fields.extend(types::stored(ty, *storage).map(|ty| field(name, ty, &global.comments)));
        }
        let name = build::ident(&names.type_name);
        let mut item: syn::ItemStruct = syn::parse_quote!(pub struct #name {});
        if let syn::Fields::Named(named) = &mut item.fields {
            named.named.extend(fields);
        }
        Item::Struct(item)
    }

    /// Whether a line of inheritance may be long enough for rustc to need a break in it here.
    fn is_distant(&self, inherit: &Inherit) -> bool {
        ancestry(self.library(), inherit.program).len() > LONGEST_LINE
    }

    /// `new`, which puts the struct together.
    pub fn constructor(&self) -> ItemFn {
        let names = self.own_names();
        let link = ("link", method(path("parts"), "link", []));
        let parents = names.parents.iter().enumerate();
        let parents = parents.map(|(index, name)| {
            let part = method(path("parts"), "inherited", [build::count(index)]);
            let is_distant = self.is_distant(&self.program.inherits[index]);
            (&**name, if is_distant { call("Distant::new", [part]) } else { part })
        });
        let globals = names.globals.iter().map(|name| (&**name, call("Default::default", [])));
        let fields = std::iter::once(link).chain(parents).chain(globals);
        let parts = build::parameter("parts", build::ty_ref(build::ty("Parts")));
        let body = vec![build::tail(build::struct_("Self", fields))];
        build::function("new", [parts], build::ty("Self"), body)
    }

    /// `initialise`, if there is anything to do.
    pub fn initialiser(&self, object: &'a Object) -> Option<ItemFn> {
        let code = &object.initialiser;
        has_initialiser(object).then(|| self.writer(code).function("initialise", &code.routine))
    }

    /// `static PROGRAM`
    pub fn description(&self, object: &'a Object) -> Item {
        let (program, names) = (self.program, self.own_names());
        let own = |function: &str| path(&format!("{}::{function}", names.type_name));
        let mut definition = call("Definition::new", [string(&program.name), own("new")]);
        if has_initialiser(object) {
            definition = method(definition, "initialiser", [own("initialise")]);
        }
        let tables: [(_, Vec<Expr>); 4] = [
            ("inherits", program.inherits.iter().map(|it| self.inherit_entry(it)).collect()),
            ("structs", names.structs.iter().map(|it| build::borrow(path(it))).collect()),
            ("variables", (0..program.globals.len()).map(|it| self.variable_entry(it)).collect()),
            ("functions", self.function_entries(object)),
        ];
        for (name, entries) in tables.into_iter().filter(|(_, entries)| !entries.is_empty()) {
            definition = method(definition, name, [table(entries)]);
        }
        let value = call("Program::new", [build::borrow(self.with_settings(definition))]);
        let mut item = build::static_("PROGRAM", build::ty("Program"), value);
        item.vis = build::public();
        Item::Static(item)
    }

    fn with_settings(&self, mut definition: Expr) -> Expr {
        let (options, pragmas) = (self.options(), self.program.pragmas);
        let constructor = &options.constructor;
        if *constructor != crate::Options::default().constructor {
            let arguments = table(constructor.arguments.iter().map(|&it| build::int(it)));
            definition = method(definition, "constructor", [string(&constructor.name), arguments]);
        }
        flagged(
            definition,
            [
                (pragmas.no_clone, "no_clone"),
                (pragmas.no_shadow, "no_shadow"),
                (pragmas.lightweight, "lightweight"),
                (pragmas.share_variables, "share_variables"),
                (pragmas.semantics == Semantics::Ldmud, "ldmud"),
                (!pragmas.rtt_checks, "no_rtt_checks"),
                (options.regexp == RegexpDialect::Traditional, "traditional_regexps"),
                (self.library().simul_efuns == Some(self.program.id), "simul_efuns"),
            ],
        )
    }

    fn inherit_entry(&self, inherit: &Inherit) -> Expr {
        let parent = build::borrow(path(&self.path_to(inherit.program, "", "PROGRAM")));
        let mut entry = call("Inherit::new", [parent]);
        for (name, visibility) in
            [("functions", inherit.functions), ("variables", inherit.variables)]
        {
            if visibility != Visibility::Visible {
                entry = method(entry, name, [path(&format!("Visibility::{visibility:?}"))]);
            }
        }
        flagged(entry, [(inherit.is_virtual, "as_virtual"), (inherit.nosave, "nosave")])
    }

    fn variable_entry(&self, index: usize) -> Expr {
        let (global, names) = (&self.program.globals[index], self.own_names());
        let this = self.this_parameter();
        let field = build::borrow(build::field(path(THIS), &names.globals[index]));
        let ty = types::described(&global.ty, self.library());
        let entry =
            call("Variable::new", [string(&global.name), ty, build::closure([this], field)]);
        flagged(with_visibility(entry, global.visibility), [(global.nosave, "nosave")])
    }

    fn function_entries(&self, object: &'a Object) -> Vec<Expr> {
        let mut thunks = object.thunks.iter().peekable();
        let entries = self.program.functions.iter().enumerate().filter_map(|(index, function)| {
            let entry = match thunks.next_if(|(thunked, _)| *thunked == index) {
                Some((_, code)) => {
                    call("Function::new", [string(&function.name), self.thunk(code)])
                }
                None if function.is_defined => return None,
                None => call("Function::prototype", [string(&function.name)]),
            };
            Some(self.with_details(entry, function))
        });
        entries.collect()
    }

    fn this_parameter(&self) -> syn::Pat {
        build::pat_typed(build::pat(THIS), build::ty_ref(build::ty(&self.own_names().type_name)))
    }

    fn thunk(&self, code: &'a Code) -> Expr {
        let mut writer = self.writer(code);
        writer.this = THIS;
        let arguments = code.routine.parameters.iter().map(|it| writer.pattern(it));
        let parameters: Vec<_> = std::iter::once(self.this_parameter()).chain(arguments).collect();
        let body = writer.thunk_result(&code.routine);
        let body =
            body.unwrap_or_else(|| build::block_expr(writer.block(&code.routine.body), None));
        tidied_expr(build::closure(parameters, body))
    }

    fn with_details(&self, mut entry: Expr, function: &Function) -> Expr {
        entry = flagged(with_visibility(entry, function.visibility), [(function.nomask, "nomask")]);
        if self.lists_functions() {
            let count = build::count(function.body.parameters.len());
            let result = types::described(&function.body.result, self.library());
            let line = self.source(function.span.file).line(function.span.start);
            if !function.body.parameters.is_empty() || function.body.result != Type::Mixed {
                entry = method(entry, "signature", [count, result]);
            }
            entry = method(entry, "line", [build::count(line as usize)]);
        }
        entry
    }
}

fn has_initialiser(object: &Object) -> bool {
    !matches!(object.initialiser.routine.body[..], [Stmt::Return(_)])
}

fn field(name: &str, ty: syn::Type, comment: &[String]) -> syn::Field {
    let name = build::ident(name);
    let mut field: syn::Field = syn::parse_quote!(pub #name: ());
    field.ty = ty;
    field.attrs = comments::doc(&comment.join("\n"));
    field
}

fn table(entries: impl IntoIterator<Item = Expr>) -> Expr {
    build::borrow(build::array(entries))
}

fn with_visibility(entry: Expr, visibility: Visibility) -> Expr {
    let modifier = match visibility {
        Visibility::Visible => return entry,
        Visibility::Public => "public",
        Visibility::Static => "as_static",
        Visibility::Protected => "protected",
        Visibility::Private => "private",
    };
    method(entry, modifier, [])
}

/// Calls the builder methods whose flag is set.
fn flagged<const N: usize>(builder: Expr, flags: [(bool, &str); N]) -> Expr {
    let set = flags.into_iter().filter(|(is_set, _)| *is_set);
    set.fold(builder, |builder, (_, name)| method(builder, name, []))
}
