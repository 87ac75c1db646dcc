//! Source texts, and positions in them.

use std::ops::Range;
use std::sync::{Arc, PoisonError, RwLock};

/// Names a file in a [`SourceMap`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FileId(u32);

/// A part of one file, in bytes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    pub file: FileId,
    pub start: u32,
    pub end: u32,
}

impl Span {
    pub fn new(file: FileId, bytes: Range<usize>) -> Self {
        Self { file, start: bytes.start as u32, end: bytes.end as u32 }
    }

    /// The span from here to the end of `last`, or just this one if `last` does not follow it.
    pub fn to(self, last: Span) -> Self {
        if self.file == last.file && self.end <= last.end {
            Self { end: last.end, ..self }
        } else {
            self
        }
    }

    pub fn bytes(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

/// One decoded file.
#[derive(Debug)]
pub struct SourceFile {
    pub id: FileId,
    /// The path by which [`Files`](crate::Files) knows it.
    pub path: String,
    pub text: String,
    line_starts: Vec<u32>,
}

impl SourceFile {
    /// The line that holds a byte, counted from 1.
    pub fn line(&self, offset: u32) -> u32 {
        self.line_starts.partition_point(|&start| start <= offset) as u32
    }

    /// The column of a byte in characters, counted from 1.
    pub fn column(&self, offset: u32) -> u32 {
        let start = self.line_starts[self.line(offset) as usize - 1] as usize;
        let before = self.text[start..].char_indices();
        before.take_while(|(at, _)| start + at < offset as usize).count() as u32 + 1
    }

    /// The text of the line that holds a byte, without its ending.
    pub fn line_text(&self, offset: u32) -> &str {
        let start = self.line_starts[self.line(offset) as usize - 1] as usize;
        self.text[start..].lines().next().unwrap_or_default()
    }
}

/// All files of one translation. Threads may add to it side by side.
#[derive(Debug, Default)]
pub struct SourceMap {
    files: RwLock<Vec<Arc<SourceFile>>>,
}

impl SourceMap {
    pub fn add(&self, path: impl Into<String>, text: impl Into<String>) -> Arc<SourceFile> {
        let text = text.into();
        let breaks = text.match_indices('\n').map(|(at, _)| at as u32 + 1);
        let line_starts = std::iter::once(0).chain(breaks).collect();
        let mut files = self.files.write().unwrap_or_else(PoisonError::into_inner);
        let id = FileId(files.len() as u32);
        let file = Arc::new(SourceFile { id, path: path.into(), text, line_starts });
        files.push(Arc::clone(&file));
        file
    }

    pub fn file(&self, id: FileId) -> Arc<SourceFile> {
        Arc::clone(&self.files.read().unwrap_or_else(PoisonError::into_inner)[id.0 as usize])
    }
}
