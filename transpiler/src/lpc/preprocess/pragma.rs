//! `#pragma`

use super::directive::split_word;
use super::{Preprocessor, Result};
use crate::{Diagnostic, Semantics, Span};

/// The pragmas that mean something to a translation. `None` leaves the choice to the options.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Pragmas {
    pub semantics: Option<Semantics>,
    pub rtt_checks: Option<bool>,
    pub typing: Typing,
    /// Whether other programs can see the types of the parameters.
    pub save_types: bool,
    pub no_clone: bool,
    pub no_inherit: bool,
    pub no_shadow: bool,
    pub no_simul_efuns: bool,
    pub lightweight: bool,
    pub share_variables: bool,
    /// Whether what is doubtful is an error.
    pub pedantic: bool,
    /// What the pragmas have said about each of [`LINTS`].
    lints: [Option<bool>; LINTS.len()],
}

impl Pragmas {
    /// Whether a pragma asks for this warning.
    pub fn warns(&self, lint: Lint) -> bool {
        self.lints[lint as usize] == Some(true)
    }

    /// Whether a pragma has turned this warning off.
    pub fn allows(&self, lint: Lint) -> bool {
        self.lints[lint as usize] == Some(false)
    }
}

/// A kind of warning that `#pragma warn_...` turns on, and `no_warn_...` off.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lint {
    AppliedFunctions,
    DeadCode,
    Deprecated,
    EmptyCasts,
    FunctionInconsistent,
    MissingReturn,
    UnusedValues,
    UnusedVariables,
}

const LINTS: [(&str, Lint); 8] = [
    ("warn_applied_functions", Lint::AppliedFunctions),
    ("warn_dead_code", Lint::DeadCode),
    ("warn_deprecated", Lint::Deprecated),
    ("warn_empty_casts", Lint::EmptyCasts),
    ("warn_function_inconsistent", Lint::FunctionInconsistent),
    ("warn_missing_return", Lint::MissingReturn),
    ("warn_unused_values", Lint::UnusedValues),
    ("warn_unused_variables", Lint::UnusedVariables),
];

/// `#pragma weak_types`, `strong_types` and `strict_types`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Typing {
    #[default]
    Weak,
    Strong,
    Strict,
}

/// The driver's pragmas. Those that only tune its memory or its messages change nothing here.
const KNOWN: &str = "
    bytes_type clone combine_strings init_variables lightweight local_scopes no_inherit no_shadow
    pedantic range_check rtt_checks save_local_names save_types semantics set_code_window
    share_variables show_code_window simul_efuns sloppy strict_types strong_types verbose_errors
    warn_applied_functions warn_dead_code warn_deprecated warn_empty_casts
    warn_function_inconsistent warn_lightweight warn_missing_return warn_rtt_checks
    warn_unused_values warn_unused_variables weak_types no_clone no_rtt_checks";

impl Preprocessor<'_> {
    pub(super) fn pragma(&mut self, list: &str, span: Span) -> Result<()> {
        for entry in list.split(',') {
            let (name, value) = split_word(entry.trim());
            if let Some(problem) = self.set_pragma(name, value.trim(), span) {
                self.report(problem)?;
            }
        }
        self.output.pragmas.push((self.output.tokens.len(), self.pragmas));
        Ok(())
    }

    fn set_pragma(&mut self, name: &str, value: &str, span: Span) -> Option<Diagnostic> {
        let pragmas = &mut self.pragmas;
        pragmas.save_types |= matches!(name, "save_types" | "rtt_checks" | "warn_rtt_checks");
        match name {
            "semantics" if value == "manual" => pragmas.semantics = Some(Semantics::Manual),
            "semantics" if value == "ldmud" => pragmas.semantics = Some(Semantics::Ldmud),
            "semantics" => {
                let error = Diagnostic::error(span, format!("unknown semantics `{value}`"));
                return Some(
                    error.help("write `#pragma semantics manual` or `#pragma semantics ldmud`"),
                );
            }
            "rtt_checks" => pragmas.rtt_checks = Some(true),
            // With mere warnings a wrong type gets through, so a declaration proves nothing.
            "no_rtt_checks" | "warn_rtt_checks" => pragmas.rtt_checks = Some(false),
            "weak_types" => pragmas.typing = Typing::Weak,
            "strong_types" => pragmas.typing = Typing::Strong,
            "strict_types" => pragmas.typing = Typing::Strict,
            "clone" | "no_clone" => {
                pragmas.no_clone = name == "no_clone";
                self.chose_clone = true;
            }
            "lightweight" => {
                pragmas.lightweight = true;
                pragmas.no_clone |= !self.chose_clone;
            }
            "no_lightweight" => pragmas.lightweight = false,
            "no_shadow" => pragmas.no_shadow = true,
            "no_inherit" => pragmas.no_inherit = true,
            "simul_efuns" | "no_simul_efuns" => pragmas.no_simul_efuns = name == "no_simul_efuns",
            "init_variables" | "share_variables" => {
                pragmas.share_variables = name == "share_variables"
            }
            "bytes_type" | "no_bytes_type" => self.has_bytes_type = name == "bytes_type",
            "pedantic" | "sloppy" => pragmas.pedantic = name == "pedantic",
            _ => {
                let positive = name.strip_prefix("no_").unwrap_or(name);
                let Some(&(_, lint)) = LINTS.iter().find(|&&(known, _)| known == positive) else {
                    return unknown(name, span);
                };
                pragmas.lints[lint as usize] = Some(name == positive);
            }
        }
        None
    }
}

fn unknown(name: &str, span: Span) -> Option<Diagnostic> {
    let positive = name.strip_prefix("no_").unwrap_or(name);
    if name.is_empty() || KNOWN.split_whitespace().any(|known| known == name || known == positive) {
        return None;
    }
    let warning = Diagnostic::warning(span, format!("unknown pragma `{name}` is ignored"));
    Some(warning.suggest(name, KNOWN.split_whitespace()))
}
