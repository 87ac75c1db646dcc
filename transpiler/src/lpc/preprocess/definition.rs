//! What a `#define` defines.

use std::ops::Range;

use foldhash::HashMap;

use super::directive::split_word;
use super::lexer::{Lexeme, Lexer, is_word_character, word_length};
use crate::Span;

pub struct Macro {
    pub name: String,
    pub text: String,
    pub form: Form,
    /// `None` for a macro that no file defines.
    pub span: Option<Span>,
}

pub enum Form {
    /// The tokens of the text.
    Plain(Vec<Lexeme>),
    /// Parameters are replaced in the text, and so inside string literals too.
    Parameters {
        count: usize,
        holes: Vec<Hole>,
    },
    Computed(Computed),
    /// `__FUNCTION__`
    FunctionName,
}

/// A place in a macro's text that an argument fills.
pub struct Hole {
    pub bytes: Range<usize>,
    pub parameter: usize,
}

/// A predefined macro whose text depends on where or how it is used.
#[derive(Clone, Copy)]
pub enum Computed {
    File,
    Directory,
    Path,
    Line,
    EfunDefined,
    BootTime,
}

impl Macro {
    /// Reads `NAME text` or `NAME(a, b) text`.
    pub fn parse(definition: &str, span: Option<Span>) -> Result<Self, String> {
        let (name, rest) = split_word(definition);
        if !is_name(name) {
            return Err("a macro needs a name of letters, digits and `_`".to_owned());
        }
        let Some(rest) = rest.strip_prefix('(') else {
            return Ok(Self::plain(name, rest.trim(), span));
        };
        let Some((list, text)) = rest.split_once(')') else {
            return Err(format!("the parameters of macro `{name}` lack their closing `)`"));
        };
        let parameters: Vec<_> = match list.trim() {
            "" => Vec::new(),
            list => list.split(',').map(str::trim).collect(),
        };
        if !parameters.iter().all(|parameter| is_name(parameter)) {
            return Err(format!(
                "the parameters of macro `{name}` must be names, with `,` between"
            ));
        }
        let text = text.trim();
        let form = Form::Parameters { count: parameters.len(), holes: holes(text, &parameters) };
        Ok(Self { name: name.to_owned(), text: text.to_owned(), form, span })
    }

    pub fn plain(name: &str, text: &str, span: Option<Span>) -> Self {
        let form = Form::Plain(Lexer::new(text).collect());
        Self { name: name.to_owned(), text: text.to_owned(), form, span }
    }

    /// How many arguments it takes, if it takes a list of them.
    pub fn arity(&self) -> Option<usize> {
        match self.form {
            Form::Parameters { count, .. } => Some(count),
            Form::Computed(Computed::Path | Computed::EfunDefined) => Some(1),
            _ => None,
        }
    }

    /// Whether the two differ in no more than their spacing and their parameters' names.
    pub fn is_same_as(&self, other: &Self) -> bool {
        self.arity() == other.arity() && self.outline() == other.outline()
    }

    fn outline(&self) -> Vec<String> {
        let mut text = String::new();
        let mut copied = 0;
        if let Form::Parameters { holes, .. } = &self.form {
            for hole in holes {
                text += &format!("{}@{}", &self.text[copied..hole.bytes.start], hole.parameter);
                copied = hole.bytes.end;
            }
        }
        text += &self.text[copied..];
        Lexer::new(&text).map(|lexeme| text[lexeme.bytes()].to_owned()).collect()
    }
}

fn is_name(text: &str) -> bool {
    !text.is_empty() && word_length(text) == text.len()
}

fn holes(text: &str, parameters: &[&str]) -> Vec<Hole> {
    // Of two parameters with one name, the first counts.
    let indices: HashMap<_, _> =
        parameters.iter().copied().zip(0..parameters.len()).rev().collect();
    let mut holes = Vec::new();
    let mut at = 0;
    while let Some(gap) = text[at..].find(is_word_character) {
        let start = at + gap;
        at = start + word_length(&text[start..]);
        let parameter = indices.get(&text[start..at]);
        holes.extend(parameter.map(|&parameter| Hole { bytes: start..at, parameter }));
    }
    holes
}
