//! What syntax errors may have hidden from the checker.

use std::sync::Arc;

use foldhash::HashMap;

use crate::{Diagnostic, FileId, SourceFile, SourceMap, Span};

/// The parser drops what it cannot read, and with it any declaration in there.
pub enum SkippedCode {
    None,
    /// Only code of the program's own file is lost. This is where each word first stands in it.
    Local(Arc<SourceFile>, HashMap<String, usize>),
    /// A header, a macro or a parent may be lost.
    Unbounded,
}

impl SkippedCode {
    pub fn assess(program: FileId, diagnostics: &[Diagnostic], sources: &SourceMap) -> Self {
        let mut errors = diagnostics.iter().filter(|diagnostic| diagnostic.is_error()).peekable();
        if errors.peek().is_none() {
            return Self::None;
        }
        let file = sources.file(program);
        let is_local = |Diagnostic { span, .. }: &Diagnostic| {
            span.file == program && {
                let line = file.line_text(span.start).trim_start();
                !line.starts_with('#') && !line.contains("inherit")
            }
        };
        if !errors.all(is_local) {
            return Self::Unbounded;
        }
        let mut first_mentions = HashMap::default();
        let mut offset = 0;
        for word in file.text.split(|c: char| c.is_ascii() && !c.is_alphanumeric() && c != '_') {
            if !first_mentions.contains_key(word) {
                first_mentions.insert(word.to_owned(), offset);
            }
            offset += word.len() + 1;
        }
        Self::Local(file, first_mentions)
    }

    pub fn is_none(&self) -> bool {
        matches!(self, Self::None)
    }

    /// Whether a declaration of the name at `span` may have been dropped. It would stand before.
    pub fn may_hide(&self, span: Span) -> bool {
        match self {
            Self::None => false,
            Self::Local(file, first_mentions) if file.id == span.file => {
                let first = file.text.get(span.bytes()).and_then(|name| first_mentions.get(name));
                first != Some(&(span.start as usize))
            }
            Self::Local(..) | Self::Unbounded => true,
        }
    }
}
