//! `#include`

use super::loader::NotFound;
use super::token::{Kind, Token};
use super::{IncludedName, Preprocessor, Result, headers};
use crate::lpc::limits;
use crate::{Diagnostic, Span};

/// What an `#include` names.
struct Target {
    name: String,
    /// Whether it is written in quotes, and so is first sought beside the includer.
    is_quoted: bool,
}

impl<'a> Preprocessor<'a> {
    pub(super) fn include(&mut self, operand: &'a str, span: Span) -> Result<()> {
        let target = match in_angle_brackets(operand) {
            Some(target) => Some(target),
            None => target_of(&self.expand_operand(operand, span)?),
        };
        let Some(Target { name, is_quoted }) = target else {
            let error = Diagnostic::error(span, "`#include` needs the name of a file");
            return self.report(error.help("write `#include \"file.h\"` or `#include <file.h>`"));
        };
        let includer = self.current.location.full_path();
        self.output.included_names.push(IncludedName { includer, name: name.clone(), is_quoted });
        let (file, location) = match self.loader.find(&name, is_quoted, &self.current.location) {
            Ok(found) => found,
            Err(reason) => return self.report(not_found(&name, &reason, span)),
        };
        if self.current.depth == limits::INCLUDE_DEPTH {
            let message = format!("includes nest more than {} levels deep", limits::INCLUDE_DEPTH);
            let help = "a header that includes itself needs an `#ifndef` guard";
            return Err(self.give_up(Diagnostic::error(span, message).help(help)));
        }
        if !file.is_built_in && self.included.insert(file.source.id) {
            self.output.includes.push(file.source.path.clone());
        }
        self.spend(FILE_COST, 0, span)?;
        self.read_nested(file, location)
    }
}

/// Finding a file is about as much work as reading this many tokens.
const FILE_COST: usize = 20;

fn in_angle_brackets(text: &str) -> Option<Target> {
    let (name, _) = text.strip_prefix('<')?.split_once('>')?;
    Some(Target { name: name.to_owned(), is_quoted: false })
}

/// A name may come from macros, and may be made of several strings.
fn target_of(tokens: &[Token]) -> Option<Target> {
    if tokens.first()?.kind != Kind::StringLiteral {
        return in_angle_brackets(&tokens.iter().map(|token| token.text).collect::<String>());
    }
    let is_part = |token: &&Token| matches!(token.kind, Kind::StringLiteral | Kind::Plus);
    let name = tokens.iter().take_while(is_part).filter(|token| token.kind != Kind::Plus);
    let name = name.map(|token| &token.text[1..token.text.len() - 1]).collect();
    Some(Target { name, is_quoted: true })
}

fn not_found(name: &str, reason: &NotFound, span: Span) -> Diagnostic {
    let error = |message| Diagnostic::error(span, message);
    match reason {
        NotFound::Missing => error(format!("cannot find the included file `{name}`"))
            .help("if it is in another folder, add that to the include folders")
            .suggest(name, headers::names()),
        NotFound::Outside => error(format!("`{name}` is outside the root and the include folders"))
            .help("add its folder to the include folders, and include it by its name there"),
        NotFound::Unreadable(why) => {
            error(format!("cannot read the included file `{name}`: {why}"))
        }
    }
}
