//! The functions that the driver calls, and the declarations that it expects of them.

use super::super::types;
use crate::Diagnostic;
use crate::lpc::hir::{Function, Type};

/// The result, the parameters, and whether more may follow. `Mixed` stands for several types.
fn expected(name: &str) -> Option<(Type, &'static [Type], bool)> {
    use Type::{Int, Mixed, String, Void};
    Some(match name {
        "create" => (Void, &[], true),
        "heart_beat" => (Void, &[], false),
        "catch_tell" => (Void, &[String], false),
        "catch_msg" => (Void, &[Mixed, Mixed], false),
        "id" => (Int, &[String], false),
        "add_weight" => (Int, &[Int], false),
        "drop" | "logon" => (Int, &[], true),
        "can_put_and_get" | "get" | "prevent_insert" | "query_weight" => (Int, &[], false),
        "parse_command_id_list"
        | "parse_command_plural_id_list"
        | "parse_command_adjectiv_id_list" => (types::array_of(String), &[], false),
        _ => return None,
    })
}

pub fn mismatch(function: &Function) -> Option<Diagnostic> {
    let (result, parameters, takes_more) = expected(&function.name)?;
    let body = &function.body;
    let fits =
        |declared: &Type, wanted: &Type| *wanted == Type::Mixed || types::may_be(declared, wanted);
    let declared = body.parameters.iter().map(|parameter| &body.locals[parameter.local.0].ty);
    let count = body.parameters.len();
    let problem = if !fits(&body.result, &result) {
        "another result type"
    } else if body.has_rest {
        return None;
    } else if count < parameters.len() || (count > parameters.len() && !takes_more) {
        "another number of parameters"
    } else if !declared.zip(parameters).all(|(declared, wanted)| fits(declared, wanted)) {
        "other parameter types"
    } else {
        return None;
    };
    let message = format!("the driver calls `{}`, and expects {problem}", function.name);
    Some(Diagnostic::warning(function.span, message))
}
