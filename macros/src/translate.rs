//! Runs the transpiler on a macro's source text.

use std::thread;

use lpc_transpiler::lpc::ast::ItemKind;
use lpc_transpiler::lpc::parse::Parser;
use lpc_transpiler::{Diagnostic, FileError, Files, Options, Shape, SourceMap, arr, lpc};
use proc_macro2::TokenStream;
use quote::quote;

use crate::files::Package;
use crate::items;
use crate::report::Report;

/// Enough for the deepest input that the transpiler accepts, in a debug build. Only what is used
/// of it takes memory.
const STACK_BYTES: usize = 256 << 20;

/// The optional parts of `lpc-runtime`, each with whether it is on.
const FEATURES: [(&str, bool); 5] = [
    ("crypt", cfg!(feature = "crypt")),
    ("encodings", cfg!(feature = "encodings")),
    ("hashes", cfg!(feature = "hashes")),
    ("json", cfg!(feature = "json")),
    ("regexp", cfg!(feature = "regexp")),
];

#[derive(Clone, Copy, PartialEq)]
pub enum Dialect {
    Lpc,
    Arr,
}

pub enum Form {
    Tokens(String),
    /// A string literal as it is written, and the line on which it starts.
    String {
        literal: String,
        line: usize,
    },
    /// A string literal that holds a path.
    File {
        literal: String,
    },
}

pub struct Source {
    pub dialect: Option<Dialect>,
    pub form: Form,
    /// The path of the Rust file.
    pub path: String,
}

pub enum Outcome {
    Rust(String),
    Errors(Vec<Report>),
}

impl Outcome {
    pub fn failure(message: String) -> Self {
        Self::Errors(vec![Report::general(message)])
    }
}

/// Does work that uses `syn`. Away from the compiler's thread, `proc_macro2` keeps tokens of its
/// own, which is much faster; so it must never be used on that thread.
pub fn on_large_stack<T: Send>(work: impl FnOnce() -> T + Send) -> Result<T, String> {
    thread::scope(|scope| {
        let thread = thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, work);
        let thread = thread.map_err(|error| format!("cannot start the transpiler: {error}"))?;
        thread.join().map_err(|_| "the transpiler failed on this, which is a bug in it".to_owned())
    })
}

pub fn unquote(literal: &str) -> Result<String, String> {
    let literal = syn::parse_str::<syn::LitStr>(literal);
    literal.map(|text| text.value()).map_err(|error| error.to_string())
}

pub fn translate(source: &Source) -> Outcome {
    let (package, text) = match open(source) {
        Ok(opened) => opened,
        Err(message) => return Outcome::failure(message),
    };
    let missing = FEATURES.iter().filter(|(_, is_on)| !is_on).map(|(name, _)| name.to_string());
    let options = Options { missing_features: missing.collect(), ..Options::default() };
    let sources = SourceMap::default();
    let is_file = matches!(source.form, Form::File { .. });
    let job = Job { package: &package, options: &options, sources: &sources, is_file };
    let is_arr_file = package.path.to_ascii_lowercase().ends_with(".arr");
    let rust =
        if source.dialect == Some(Dialect::Arr) || is_arr_file { job.arr(text) } else { job.lpc() };
    match rust {
        Ok(rust) => Outcome::Rust(rust.depending_on(package).to_string()),
        Err(diagnostics) => {
            let errors = diagnostics.iter().filter(|diagnostic| diagnostic.is_error());
            Outcome::Errors(errors.map(|error| Report::new(error, source, &sources)).collect())
        }
    }
}

/// The script's files, and its own text.
fn open(source: &Source) -> Result<(Package, String), String> {
    let package = match &source.form {
        Form::Tokens(text) => Package::around_text(&source.path, text.clone()),
        Form::String { literal, line } => {
            let text = "\n".repeat(line.saturating_sub(1)) + &unquote(literal)?;
            Package::around_text(&source.path, text)
        }
        Form::File { literal } => Package::around_file(&unquote(literal)?),
    };
    let name = if let Form::File { literal } = &source.form { literal } else { &source.path };
    match package.read(&package.path) {
        Ok(text) => Ok((package, text)),
        Err(FileError::Unreadable(why)) => Err(format!("cannot read {name}: {why}")),
        Err(FileError::Missing) => Err(format!(
            "there is no file {name}\nhelp: the path starts at the folder of Cargo.toml"
        )),
    }
}

enum Rust {
    Items(TokenStream),
    Expression(TokenStream),
}

impl Rust {
    /// Cargo rebuilds when a file changes that `include_bytes!` has read.
    fn depending_on(self, package: Package) -> TokenStream {
        let files = package.files_read();
        let paths = files.iter().map(|file| file.to_string_lossy());
        let uses = quote!(#(const _: &[::core::primitive::u8] = ::core::include_bytes!(#paths);)*);
        match self {
            Self::Items(items) => quote!(#uses #items),
            Self::Expression(expression) if files.is_empty() => expression,
            Self::Expression(expression) => quote!(({ #uses #expression })),
        }
    }
}

struct Job<'a> {
    package: &'a Package,
    options: &'a Options,
    sources: &'a SourceMap,
    is_file: bool,
}

impl Job<'_> {
    fn arr(&self, text: String) -> Result<Rust, Vec<Diagnostic>> {
        let file = self.sources.add(&self.package.path, text);
        let (script, diagnostics) = arr::parse(&file);
        if self.is_file || arr::snippet::only_defines(&script) {
            let (rust, diagnostics) = arr::translate(&file, self.options, Shape::Items);
            return Ok(Rust::Items(items::adapt(rust.ok_or(diagnostics)?)));
        }
        without_errors(diagnostics)?;
        arr::snippet::lower(&script, &file).map(Rust::Expression)
    }

    fn lpc(&self) -> Result<Rust, Vec<Diagnostic>> {
        let path = &self.package.path;
        let parser = Parser::new(self.package, self.options, self.sources);
        let defines = |item: &lpc::ast::Item| match &item.kind {
            ItemKind::Function(function) => function.body.is_some(),
            kind => matches!(kind, ItemKind::Inherit(_) | ItemKind::Struct(_)),
        };
        if !self.is_file
            && let Ok((program, _)) = parser.program(path)
            && !program.items.iter().any(defines)
            && let Ok((snippet, diagnostics)) = parser.snippet(path)
        {
            without_errors(diagnostics)?;
            let file = self.sources.file(program.file);
            return lpc::snippet::lower(&snippet, &file, self.options).map(Rust::Expression);
        }
        items::of_lpc(path, self.package, self.options, self.sources).map(Rust::Items)
    }
}

fn without_errors(diagnostics: Vec<Diagnostic>) -> Result<(), Vec<Diagnostic>> {
    if diagnostics.iter().any(Diagnostic::is_error) { Err(diagnostics) } else { Ok(()) }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn errors_of_file(bytes: &[u8], name: &str) -> Vec<String> {
        let folder = std::env::temp_dir().join(format!("lpc-macros-{}-{name}", std::process::id()));
        std::fs::create_dir_all(&folder).unwrap();
        std::fs::write(folder.join(name), bytes).unwrap();
        let form = Form::File { literal: format!("{:?}", folder.join(name)) };
        let outcome = translate(&Source { dialect: None, form, path: String::new() });
        std::fs::remove_dir_all(folder).unwrap();
        match outcome {
            Outcome::Rust(_) => Vec::new(),
            Outcome::Errors(reports) => reports.into_iter().map(|report| report.message).collect(),
        }
    }

    #[test]
    fn an_error_in_a_file_shows_its_line() {
        let errors = errors_of_file(b"\xef\xbb\xbfint f() {\r\n\treturn gold;\r\n}\r\n", "shop.c");
        let excerpt = "\n--> shop.c:2:9\n |  return gold;\n |         ^^^^";
        assert!(matches!(&errors[..], [error] if error.contains(excerpt)), "{errors:?}");
    }

    #[test]
    fn a_file_in_another_encoding_is_refused() {
        let errors = errors_of_file(b"// Gr\xf6\xdfe", "latin.arr");
        assert!(matches!(&errors[..], [error] if error.contains("not UTF-8")), "{errors:?}");
    }
}
