//! What the name of a function means: in this program, in a parent, as a simul-efun or an efun.

use std::sync::Arc;

use super::checker::Checker;
use super::interface::{self, Signature, Symbol};
use super::other_drivers;
use crate::Diagnostic;
use crate::lpc::ast;
use crate::lpc::efuns::{self, Efun};
use crate::lpc::hir::{Callee, Function, Member, Visibility};

pub enum Resolved {
    /// `is_binding` says whether the signature restricts the arguments, or only gives the result.
    Function {
        callee: Callee,
        signature: Arc<Signature>,
        is_binding: bool,
    },
    Efun(&'static Efun),
}

impl Resolved {
    /// A function of another program.
    pub fn foreign(
        function: Symbol<Arc<Signature>>,
        callee: impl FnOnce(Member) -> Callee,
    ) -> Self {
        let is_binding = function.detail.is_saved;
        Self::Function { callee: callee(function.member), signature: function.detail, is_binding }
    }

    pub fn into_callee(self) -> Callee {
        match self {
            Self::Function { callee, .. } => callee,
            Self::Efun(efun) => Callee::Efun(efun.name),
        }
    }
}

impl Checker<'_> {
    /// Finds what `path` means at this point of the program.
    pub fn resolve(&mut self, path: &ast::Path) -> Option<Resolved> {
        if let Some(function) = self.rust_function(path) {
            return Some(function);
        }
        let name = path.name.text.as_str();
        let resolved = match path.prefix.as_deref() {
            None => self.program_function(name).or_else(|| self.simul_efun(name)).or_else(|| {
                // Most drivers lack an optional efun, so a function further down has the name.
                let is_taken = self.function_slots.contains_key(name);
                efuns::find(name).filter(|efun| !(efun.is_optional && is_taken)).map(Resolved::Efun)
            }),
            Some("lfun") => self.program_function(name),
            Some("sefun") => self.simul_efun(name),
            Some("efun") => efuns::find(name).map(Resolved::Efun),
            Some(prefix) => {
                let first = self.parent_functions(prefix, name).into_iter().next();
                first.map(|function| Resolved::foreign(function, Callee::Inherited))
            }
        };
        match &resolved {
            Some(Resolved::Efun(efun)) => self.require_support(efun, &path.name),
            Some(Resolved::Function { signature, .. }) if signature.is_deprecated => {
                self.report_deprecated(name, path.name.span);
            }
            _ => {}
        }
        resolved
    }

    fn program_function(&self, name: &str) -> Option<Resolved> {
        let own = self.function_slots.get(name).map(|&(index, _)| {
            Callee::Function(Member { via: Vec::new(), program: self.environment.id, index })
        });
        let Some(declaration) = self.declarations.get(name) else {
            // An override further down is what runs, but the inherited signature counts here.
            let inherited = self.inherited_function(name)?;
            return Some(Resolved::foreign(inherited, |member| {
                own.unwrap_or(Callee::Function(member))
            }));
        };
        let callee =
            own.or_else(|| Some(Callee::Function(self.inherited_function(name)?.member)))?;
        let signature = Arc::clone(&declaration.signature);
        Some(Resolved::Function { callee, signature, is_binding: true })
    }

    pub fn simul_efun(&self, name: &str) -> Option<Resolved> {
        let function = self.simul_efuns()?.exports::<Arc<Signature>>().get(name)?;
        let is_public = matches!(function.visibility, Visibility::Visible | Visibility::Public);
        let is_offered = is_public && function.detail.is_defined;
        is_offered.then(|| Resolved::foreign(function.clone(), Callee::SimulEfun))
    }

    fn require_support(&mut self, efun: &Efun, name: &ast::Name) {
        let is_off = |feature: &&str| {
            self.environment.options.missing_features.iter().any(|missing| missing == feature)
        };
        if let Some(feature) = efun.feature.filter(is_off) {
            let message = format!("`{}` needs the feature `{feature}` of lpc-runtime", efun.name);
            let help = format!("add `features = [\"{feature}\"]` to the dependency in Cargo.toml");
            self.report(Diagnostic::error(name.span, message).help(help));
        }
    }

    /// The error for a `path` that [`resolve`](Self::resolve) does not find.
    pub fn unknown_function(&self, path: &ast::Path) -> Diagnostic {
        let (name, span) = (path.name.text.as_str(), path.name.span);
        let efuns = efuns::ALL.iter().map(|efun| efun.name);
        let simul_efuns = (self.simul_efuns().into_iter())
            .flat_map(|simul| simul.exports::<Arc<Signature>>().keys().map(|name| &**name));
        let error = |noun| Diagnostic::error(span, format!("cannot find the {noun} `{name}`"));
        let advised = |error: Diagnostic| Diagnostic {
            help: other_drivers::advice(name).or(error.help),
            ..error
        };
        match path.prefix.as_deref() {
            Some("efun") => return advised(error("efun").suggest(name, efuns)),
            Some("sefun") => return error("simul-efun").suggest(name, simul_efuns),
            Some("lfun") | None => {}
            Some(prefix) => return self.no_parent_function(prefix, &path.name),
        }
        if let Some(&(index, later)) = self.function_slots.get(name)
            && self.functions[index].is_none()
        {
            return Diagnostic::error(span, format!("`{name}` is used before it is declared"))
                .label(later, "declared here")
                .help("put a prototype above this use, or move the function up");
        }
        self.private_error::<Arc<Signature>>(name, span).unwrap_or_else(|| {
            let own = self.declarations.keys().copied();
            let inherited = interface::inherited_names::<Arc<Signature>>(&self.parents);
            let known = own.chain(inherited).chain(simul_efuns).chain(efuns);
            advised(error("function").suggest(name, known.filter(|&known| known != name)))
        })
    }

    /// Untyped code may call what only an heir defines. But `strlen(s)` surely means an efun.
    pub fn report_dropped_efuns(&mut self) {
        let undefined = self.functions.iter().flatten().filter(|function| {
            !function.is_defined && !self.declarations.contains_key(function.name.as_str())
        });
        let warnings = Vec::from_iter(undefined.filter_map(|Function { name, span, .. }| {
            let message = format!("there is no function `{name}`, so this call will fail");
            Some(Diagnostic::warning(*span, message).help(other_drivers::advice(name)?))
        }));
        warnings.into_iter().for_each(|warning| self.report(warning));
    }
}
