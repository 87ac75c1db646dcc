//! Runs the transpiler on a macro's source text.

use std::thread;

use lpc_transpiler::arr::Target;
use lpc_transpiler::lpc::ast::ItemKind;
use lpc_transpiler::lpc::parse::Parser;
use lpc_transpiler::rust::snippet::Site;
use lpc_transpiler::{
    Diagnostic, FileError, Files, Options, Shape, SourceFile, SourceMap, Span, arr, lpc,
};
use proc_macro2::TokenStream;
use quote::quote;

use crate::files::Package;
use crate::report::Report;
use crate::surroundings::{Call, RustFile};
use crate::{hints, items};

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
    pub call: Call,
    /// Whether an `&` stood before the text.
    pub lends_value: bool,
}

impl Source {
    pub fn of_file(literal: String) -> Self {
        let form = Form::File { literal };
        Self { dialect: None, form, path: String::new(), call: Call::default(), lends_value: false }
    }
}

pub enum Outcome {
    Rust { text: String, is_expression: bool },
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

pub fn translate(source: &Source, target: Target) -> Outcome {
    let (package, text) = match open(source) {
        Ok(opened) => opened,
        Err(message) => return Outcome::failure(message),
    };
    let missing = FEATURES.iter().filter(|(_, is_on)| !is_on).map(|(name, _)| name.to_string());
    let options = Options { missing_features: missing.collect(), ..Options::default() };
    let sources = SourceMap::default();
    let is_file = matches!(source.form, Form::File { .. });
    let (rust_file, lends_value) = (RustFile::around(&source.call), source.lends_value);
    let job = Job {
        package: &package,
        options: &options,
        sources: &sources,
        is_file,
        rust_file,
        lends_value,
        target,
    };
    let is_arr_file = package.path.to_ascii_lowercase().ends_with(".arr");
    let rust =
        if source.dialect == Some(Dialect::Arr) || is_arr_file { job.arr(text) } else { job.lpc() };
    match rust {
        Ok(rust) => {
            let is_expression = matches!(rust, Rust::Expression(_));
            Outcome::Rust { text: rust.depending_on(package).to_string(), is_expression }
        }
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
    rust_file: RustFile<'a>,
    target: Target,
    lends_value: bool,
}

impl Job<'_> {
    fn site<'s>(&'s self, file: &'s SourceFile) -> Site<'s> {
        Site {
            file,
            surroundings: &self.rust_file,
            lends_value: self.lends_value,
            has_heap: self.target == Target::Std,
        }
    }

    /// The syntax errors of a snippet in this dialect, or else that it is in the other one.
    fn syntax(
        &self,
        dialect: Dialect,
        file: &SourceFile,
        mut errors: Vec<Diagnostic>,
    ) -> Result<(), Vec<Diagnostic>> {
        errors.retain(Diagnostic::is_error);
        let other = if dialect == Dialect::Lpc { Dialect::Arr } else { Dialect::Lpc };
        let parses = || match other {
            Dialect::Arr => arr::parse(file).1.is_empty(),
            Dialect::Lpc => {
                let snippet =
                    Parser::new(self.package, self.options, self.sources).snippet(&file.path);
                snippet.is_ok_and(|(_, errors)| !errors.iter().any(Diagnostic::is_error))
            }
        };
        // LPC would read `a <- x` as `a < -x`.
        let is_suspect =
            !errors.is_empty() || dialect == Dialect::Lpc && file.text.contains(" <- ");
        if is_suspect && hints::looks_like(other, &file.text) && parses() {
            return Err(vec![hints::wrong_dialect(other, file)]);
        }
        errors.iter_mut().for_each(|error| hints::explain(error, dialect, file));
        if errors.is_empty() { Ok(()) } else { Err(errors) }
    }

    fn arr(&self, text: String) -> Result<Rust, Vec<Diagnostic>> {
        let file = self.sources.add(&self.package.path, text);
        let (script, diagnostics) = arr::parse(&file);
        if self.is_file || arr::snippet::only_defines(&script) {
            if let Some(error) = arr::snippet::exports_nothing(&script).filter(|_| !self.is_file) {
                return Err(diagnostics.into_iter().chain([error]).collect());
            }
            let Self { package: files, sources, options, target, .. } = *self;
            let request = arr::Request { files, sources, options, shape: Shape::Items, target };
            let (rust, diagnostics) = arr::translate_file(&file, &request);
            return Ok(Rust::Items(items::adapt(rust.ok_or(diagnostics)?, self.target)));
        }
        let syntax = self.syntax(Dialect::Arr, &file, diagnostics);
        let rust = syntax.and_then(|()| arr::snippet::lower(&script, self.site(&file)));
        rust.map(Rust::Expression)
            .map_err(|errors| hints::misread_rust(&file).map_or(errors, |error| vec![error]))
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
            let file = self.sources.file(program.file);
            self.syntax(Dialect::Lpc, &file, diagnostics)?;
            return lpc::snippet::lower(&snippet, self.site(&file), self.options)
                .map(Rust::Expression);
        }
        if self.target == Target::Core {
            let file = self.sources.add(path, self.package.read(path).unwrap_or_default());
            let start = file.text.len() - file.text.trim_start().len();
            let message = "functions and files of LPC need the heap, and `lpc-core` has none";
            let error = Diagnostic::error(Span::new(file.id, start..start), message);
            return Err(vec![error.help(
                "write an LPC expression, define the function in Arr, or use `lpc-runtime`",
            )]);
        }
        let items = items::of_lpc(path, self.package, self.options, self.sources);
        items.map(Rust::Items).map_err(|mut errors| {
            errors.iter_mut().filter(|_| !self.is_file).for_each(hints::explain_unknown);
            errors
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn errors_of_file(bytes: &[u8], name: &str) -> Vec<String> {
        let folder = std::env::temp_dir().join(format!("lpc-macros-{}-{name}", std::process::id()));
        std::fs::create_dir_all(&folder).unwrap();
        std::fs::write(folder.join(name), bytes).unwrap();
        let outcome = translate(&Source::of_file(format!("{:?}", folder.join(name))), Target::Std);
        std::fs::remove_dir_all(folder).unwrap();
        match outcome {
            Outcome::Rust { .. } => Vec::new(),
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
    fn the_core_refuses_what_needs_the_heap() {
        for (dialect, text, cause) in [
            (Dialect::Arr, "a where x => x", "a dynamic array"),
            (Dialect::Arr, "a <- 1", "a change of an array's length"),
            (Dialect::Arr, "print a", "input and output"),
            (Dialect::Arr, "arr::upper(a)", "a string of its own"),
            (Dialect::Arr, "a at 1", "this"),
            (Dialect::Lpc, "a += ({ 1 });", "a change of an array's length"),
            (Dialect::Lpc, "sprintf(a)", "a dynamic LPC value"),
            (Dialect::Lpc, "int f() { return 1; }", "functions and files of LPC"),
        ] {
            let form = Form::Tokens(text.to_owned());
            let source = Source {
                dialect: Some(dialect),
                form,
                path: "main.rs".to_owned(),
                ..Source::of_file(String::new())
            };
            let Outcome::Errors(errors) = translate(&source, Target::Core) else {
                panic!("{text}")
            };
            let message = &errors[0].message;
            assert!(
                message.starts_with(cause) && message.contains("the heap"),
                "{text}: {message}"
            );
        }
    }

    #[test]
    fn a_file_in_another_encoding_is_refused() {
        let errors = errors_of_file(b"// Gr\xf6\xdfe", "latin.arr");
        assert!(matches!(&errors[..], [error] if error.contains("not UTF-8")), "{errors:?}");
    }
}
