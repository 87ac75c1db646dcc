//! How a function must agree with its prototype, and with the one that it overrides.

use std::sync::Arc;

use super::checker::Checker;
use super::function::Declaration;
use super::interface::{Signature, Symbol};
use super::types;
use crate::Diagnostic;
use crate::diagnostic::counted;
use crate::lpc::ast::{self, Lint};

impl Checker<'_> {
    pub fn compare_with_earlier(
        &mut self,
        new: &ast::Function,
        now: &Signature,
        earlier: &Declaration,
    ) {
        let (name, before) = (&new.name, &*earlier.signature);
        if before.is_defined && now.is_defined {
            return self.report_duplicate(name, earlier.span);
        }
        let mut parameters = before.parameters.iter().zip(&now.parameters);
        let difference = match (&before.result, &now.result) {
            _ if before.is_defined => "is declared after its definition",
            _ if before.is_async != now.is_async => "is `async` in only one of its declarations",
            (None, _) | (_, None) => return,
            // The driver forgets a prototype for an inherited function.
            _ if self.inherited_function(&name.text).is_some() => return,
            (Some(a), Some(b)) if !types::are_same(a, b) => "has another result type than before",
            _ if before.parameters.len() != now.parameters.len() && !now.is_varargs => {
                "has another number of parameters than before"
            }
            _ if parameters.any(|(a, b)| !self.overlap(a, b)) => {
                "has other parameter types than before"
            }
            _ => return self.compare_details(new, now, earlier),
        };
        let error = Diagnostic::error(name.span, format!("`{}` {difference}", name.text));
        self.report(error.label(earlier.span, "the earlier declaration"));
    }

    /// Reports the differences from a prototype that do no harm.
    fn compare_details(&mut self, new: &ast::Function, now: &Signature, earlier: &Declaration) {
        let access =
            |it: ast::Modifiers| [it.private, it.protected, it.is_static, it.public, it.nomask];
        let mut parameters = earlier.signature.parameters.iter().zip(&now.parameters);
        let difference = if access(new.modifiers) != access(earlier.modifiers) {
            "has other modifiers than before"
        } else if earlier.signature.is_varargs && !now.is_varargs {
            "was `varargs` before"
        } else if parameters.any(|(a, b)| !types::are_same(a, b)) {
            "has other parameter types than before"
        } else {
            return;
        };
        let warning =
            Diagnostic::warning(new.name.span, format!("`{}` {difference}", new.name.text));
        let warning = warning.label(earlier.span, "the earlier declaration");
        self.report_doubtful(Lint::FunctionInconsistent, warning);
    }

    pub fn compare_with_inherited(&mut self, name: &ast::Name, now: &Signature) {
        let Some(inherited) = self.inherited_function(&name.text) else { return };
        let before = &inherited.detail;
        let lacks_parameters = now.result.is_some()
            && now.parameters.len() < before.required
            && !(before.is_varargs || now.has_rest);
        let problem = if inherited.nomask && before.is_defined {
            "it is `nomask`".to_owned()
        } else if lacks_parameters {
            format!("it takes {}", counted(before.required, "argument"))
        } else {
            return self.compare_types_with_inherited(name, now, &inherited);
        };
        let owner = &self.environment.library[inherited.member.program].name;
        let message = format!("cannot override `{}` of `{owner}`: {problem}", name.text);
        self.report(Diagnostic::error(name.span, message).label(inherited.span, "declared here"));
    }

    fn compare_types_with_inherited(
        &mut self,
        name: &ast::Name,
        now: &Signature,
        inherited: &Symbol<Arc<Signature>>,
    ) {
        let before = &inherited.detail;
        let (Some(old), Some(new)) = (&before.result, &now.result) else { return };
        let warning = |difference: String| {
            let message = format!("`{}` {difference}", name.text);
            Diagnostic::warning(name.span, message)
                .label(inherited.span, "the one that it overrides")
        };
        if !self.overlap(old, new) {
            let (new, old) = (self.describe(new), self.describe(old));
            let difference = format!("returns {new}, but the inherited one {old}");
            self.report_doubtful(Lint::FunctionInconsistent, warning(difference));
        }
        let count =
            if before.is_saved { before.parameters.len().min(now.parameters.len()) } else { 0 };
        let difference = (0..count).find_map(|index| {
            let (old, new) = (before.argument(index)?, now.argument(index)?);
            (!self.overlap(&old, &new)).then(|| {
                let (new, old) = (self.describe(&new), self.describe(&old));
                format!("takes {new} as argument {}, but the inherited one {old}", index + 1)
            })
        });
        if let Some(difference) = difference {
            self.report_doubtful(Lint::FunctionInconsistent, warning(difference));
        }
        if before.is_varargs && !now.is_varargs && self.pragmas.warns(Lint::FunctionInconsistent) {
            self.report(warning("is not `varargs`, but the inherited one is".to_owned()));
        }
    }
}
