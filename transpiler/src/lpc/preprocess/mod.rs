//! The lexer and the preprocessor: from files to one list of tokens for each program.

mod condition;
mod conditionals;
mod definition;
mod directive;
mod errors;
mod expand;
mod file;
mod headers;
mod include;
mod input;
mod lexer;
pub(super) mod literal;
mod loader;
mod output;
mod pragma;
mod predefined;
#[cfg(test)]
mod tests;
mod token;

use std::sync::Arc;

use foldhash::{HashMap, HashSet};
use typed_arena::Arena;

use self::conditionals::Conditional;
use self::definition::Macro;
use self::directive::Directive;
pub(super) use self::errors::too_many_errors;
use self::file::{File, Run};
use self::input::Input;
pub(super) use self::lexer::spellings;
pub(super) use self::loader::Loader;
use self::loader::Location;
pub use self::output::IncludedName;
use self::output::MacroName;
pub(super) use self::output::{Comment, Output};
pub use self::pragma::{Lint, Pragmas, Typing};
pub(super) use self::token::{Kind, Token};
use super::limits;
use crate::{Diagnostic, FileError, FileId, Span};

/// Owns the texts that the tokens of one program point into.
#[derive(Default)]
pub(super) struct Storage {
    files: Arena<Arc<File>>,
    texts: Arena<String>,
}

/// The program is past a limit, and that has been reported.
struct GaveUp;

type Result<T> = std::result::Result<T, GaveUp>;

/// Reads the program at `path`. After an error past which there is no going on, the output has
/// only the end for a token.
pub(super) fn preprocess<'a>(
    path: &str,
    loader: &'a Loader<'a>,
    storage: &'a Storage,
) -> std::result::Result<Output<'a>, FileError> {
    let file: &File = storage.files.alloc(loader.load(path)?);
    let mut preprocessor = Preprocessor {
        loader,
        storage,
        current: Reading::new(file, Location::in_root(path), 0),
        macros: HashMap::default(),
        included: HashSet::default(),
        pragmas: Pragmas::default(),
        has_bytes_type: true,
        chose_clone: false,
        tokens_spent: 0,
        bytes_spent: 0,
        output: Output::new(file),
    };
    if preprocessor.program(path).is_err() {
        preprocessor.output.tokens.clear();
    }
    Ok(preprocessor.output.finish(&file.source))
}

struct Preprocessor<'a> {
    loader: &'a Loader<'a>,
    storage: &'a Storage,
    current: Reading<'a>,
    macros: HashMap<&'a str, Defined<'a>>,
    included: HashSet<FileId>,
    pragmas: Pragmas,
    has_bytes_type: bool,
    /// Whether a pragma has said if the program can be cloned.
    chose_clone: bool,
    tokens_spent: usize,
    bytes_spent: usize,
    output: Output<'a>,
}

#[derive(Clone, Copy)]
struct Defined<'a> {
    definition: &'a Macro,
    /// A mudlib may repeat a constant of the built-in headers in its own spelling.
    is_built_in: bool,
}

/// The file that is being read.
struct Reading<'a> {
    file: &'a File,
    location: Location<'a>,
    depth: usize,
    conditionals: Vec<Conditional>,
    /// What `#line` adds to line numbers.
    line_shift: i64,
}

impl<'a> Reading<'a> {
    fn new(file: &'a File, location: Location<'a>, depth: usize) -> Self {
        Self { file, location, depth, conditionals: Vec::new(), line_shift: 0 }
    }

    fn path(&self) -> &str {
        &self.location.path
    }

    fn line(&self, span: Span) -> i64 {
        i64::from(self.file.source.line(span.start)) + self.line_shift
    }
}

impl<'a> Preprocessor<'a> {
    fn program(&mut self, path: &str) -> Result<()> {
        let start = Span::new(self.current.file.source.id, 0..0);
        for predefined in &self.loader.predefined {
            match predefined {
                Ok(definition) => {
                    self.macros
                        .insert(&definition.name, Defined { definition, is_built_in: false });
                }
                Err(message) => self.report(Diagnostic::error(start, message))?,
            }
        }
        if let Some(file) = self.loader.auto_include(path) {
            self.read_nested(file, Location::in_root(path))?;
        }
        self.read()
    }

    fn read_nested(&mut self, file: Arc<File>, location: Location<'a>) -> Result<()> {
        let nested = Reading::new(self.storage.files.alloc(file), location, self.current.depth + 1);
        let outer = std::mem::replace(&mut self.current, nested);
        self.read()?;
        self.current = outer;
        Ok(())
    }

    /// Reads the current file from start to end.
    fn read(&mut self) -> Result<()> {
        let file = self.current.file;
        // A header's opening comments are about the header, and a program's are kept apart.
        let mut next = self.code(file.start(), output::head_length(file))?;
        while let Some(mark) = next {
            next = match self.directive(mark)? {
                true => self.code(file.run_after(mark), 0)?,
                false => self.skip_branch(mark)?,
            };
        }
        for open in std::mem::take(&mut self.current.conditionals) {
            let error = Diagnostic::error(open.span, "this conditional is never closed");
            self.report(error.help("end it with `#endif` in the same file"))?;
        }
        Ok(())
    }

    /// Expands a run of code from its lexeme `from` on, and gives the mark after it.
    fn code(&mut self, run: &'a Run, from: usize) -> Result<Option<usize>> {
        let source = &self.current.file.source;
        let lexemes = &run.lexemes[..run.lexemes.len() - run.loose_comments];
        if let Some(lexemes @ [first, ..]) = lexemes.get(from..) {
            let end = lexemes.last().map_or(0, |last| last.bytes().end);
            self.spend(
                lexemes.len(),
                end - first.bytes().start,
                Span::new(source.id, first.bytes()),
            )?;
            self.emit(Input::file(source.id, &source.text, lexemes))?;
        }
        Ok(run.next)
    }

    /// Follows a directive. Says whether the code after it counts.
    fn directive(&mut self, mark: usize) -> Result<bool> {
        let section = self.current.file.section(mark);
        let span = section.span;
        self.spend(1, span.bytes().len(), span)?;
        if section.has_trailing_text && self.pragmas.pedantic {
            let error = Diagnostic::error(span, "there is text after this directive");
            self.report(error.help("make it a comment: `#pragma pedantic` is in force"))?;
        }
        match &section.directive {
            Directive::Define(definition) => self.define(definition, span)?,
            Directive::Undefine(name) => drop(self.macros.remove(name.as_str())),
            Directive::Include(operand) => self.include(operand, span)?,
            Directive::Pragma(list) => self.pragma(list, span)?,
            Directive::Line(line) => {
                self.current.line_shift += i64::from(*line) - self.current.line(span) - 1;
            }
            Directive::Ignored => {}
            Directive::Invalid(error) => self.report(Diagnostic::clone(error))?,
            Directive::If(_) | Directive::Elif(_) | Directive::Else | Directive::Endif => {
                return self.conditional(mark);
            }
        }
        Ok(true)
    }

    fn define(&mut self, definition: &'a Macro, span: Span) -> Result<()> {
        let is_built_in = self.current.file.is_built_in;
        match self.macros.insert(&definition.name, Defined { definition, is_built_in }) {
            Some(old)
                if !(is_built_in
                    || old.is_built_in
                    || std::ptr::eq(old.definition, definition)) =>
            {
                self.spend(0, old.definition.text.len(), span)?;
                if old.definition.is_same_as(definition) {
                    return Ok(());
                }
                self.report(errors::redefined(old.definition, span))
            }
            _ => Ok(()),
        }
    }

    /// Counts work against the limits, which is what stops macros and includes that multiply.
    fn spend(&mut self, tokens: usize, bytes: usize, span: Span) -> Result<()> {
        self.tokens_spent += tokens;
        self.bytes_spent += bytes;
        if self.tokens_spent <= limits::TOKENS && self.bytes_spent <= limits::EXPANDED_SIZE {
            return Ok(());
        }
        Err(self.give_up(errors::too_large(self.tokens_spent, span)))
    }

    fn report(&mut self, diagnostic: Diagnostic) -> Result<()> {
        let span = diagnostic.span;
        if diagnostic.is_error() && self.output.errors == limits::SYNTAX_ERRORS {
            return Err(self.give_up(too_many_errors(span)));
        }
        self.output.errors += usize::from(diagnostic.is_error());
        if diagnostic.is_error() || self.output.diagnostics.len() < limits::SYNTAX_ERRORS {
            self.output.diagnostics.push(diagnostic);
        }
        Ok(())
    }

    fn give_up(&mut self, error: Diagnostic) -> GaveUp {
        self.output.diagnostics.push(error);
        GaveUp
    }
}
